# Binds the page's keys in zsh's line editor. See ../protocol.ts.
# It wraps no widget, and plug-ins leave widgets alone whose names start with `_`.
# Local names start with `_` too, since a read-only variable of the user's cannot be shadowed.

typeset -g __ht_key=THE_KEY

# Sets `_mark`.
__ht_mark() {
  emulate -L zsh
  local _separator="$__ht_key;"
  _mark=${${${(pj:$_separator:)@}//$'\e'/${__ht_key}\[}//$'\a'/${__ht_key}\]}
  _mark=$'\e]7717;'$_separator$_mark$__ht_key$'\a'
}

__ht_tell() {
  local _mark
  __ht_mark "$@"
  builtin print -rn -- "$_mark" >>"$TTY"
}

# Sets `_facts` to those that `emulate` would hide.
__ht_options() {
  _facts=("ps2=${(%%)PS2}")
  local _control=
  [[ -o hist_ignore_space ]] && _control+=ignorespace:
  [[ -o hist_ignore_dups || -o hist_ignore_all_dups ]] && _control+=ignoredups:
  [[ -o hist_ignore_all_dups ]] && _control+=erasedups
  [[ -o bang_hist ]] && _facts+=("histchars=$histchars")
  [[ -o hist_verify ]] && _facts+=(verify=)
  _facts+=("control=$_control")
}

# Prints the number of the history's last line. One that is left out lingers until the next is added.
__ht_newest() {
  local _next=$HISTCMD
  builtin print -s $__ht_key
  [[ $history[$((_next - 1))] == $__ht_key ]] && builtin print $((_next - 2)) || builtin print $((_next - 1))
}

__ht_facts() {
  local _keys=$(builtin bindkey -lL main && builtin bindkey -M main) _number=$(__ht_newest) _keymap=emacs
  local _newest=$history[$_number] _patterns=${${HISTORY_IGNORE#\(}%\)}
  [[ $_keys == 'bindkey -A vi'* ]] && _keymap=vi
  _facts+=("left=$LBUFFER" "right=$RBUFFER" "keymap=$_keymap" "keys=$#_keys $#aliases ${#${(@k)functions:#_*}}" "size=$HISTSIZE")
  _facts+=("number=$_number" "newest=$_newest" "cwd=$PWD")
  [[ $_patterns == *[\(\):\&\#\^~]* ]] || _facts+=("ignore=${_patterns//\|/:}")
  [[ -n $HISTORY_IGNORE && $_newest == $~HISTORY_IGNORE ]] && _facts+=(omits=)
  [[ $CONTEXT == start ]] || _facts+=(inner=)
  ((SUFFIX_ACTIVE)) && _facts+=(suffix=)
}

# It gives up after three seconds, in case the page is gone. What was typed then goes to the editor.
__ht_gate() {
  local _status=$? _key _ahead=
  local -a _facts
  __ht_unguard
  __ht_options
  emulate -L zsh -o extended_glob
  __ht_install
  __ht_facts
  builtin zle -R
  __ht_tell state status=$_status "${(@)_facts}"
  while [[ $_ahead[-7,-1] != $'\e[17;8~' ]] && builtin read -k -t 3 _key; do _ahead+=$_key; done
  [[ $_ahead == *$'\e[17;8~' ]] || { builtin zle -U -- "$_ahead"; _ahead=; }
  __ht_tell ahead "$_ahead"
}

# Sets `_request`. It fails if that was cut short.
__ht_read() {
  emulate -L zsh
  local _input _field
  builtin zle .bracketed-paste _input
  for _field in "${(@s:,:)_input}"; do
    builtin printf -v _field %b "$_field"
    _request+=("$_field")
  done
  [[ $_request[-1] == . ]] && __ht_tell heard
}

__ht_answer() {
  emulate -L zsh
  local -a _answer
  case $1 in
    hello) __ht_unguard ;;
    guard) __ht_guard $2 && return ;;
    load) __ht_clear && LBUFFER=$3 RBUFFER=$4 __ht_loaded=$2 && return ;;
    suffix) __ht_suffix "$2" && return ;;
    keys) _answer=("$(builtin bindkey -M main)" ${(k)aliases[(R)*exec *]} ${(k)functions[(R)*exec [^0-9\<\>\{]*]}) ;;
    lines) _answer=("${(@)${(@v)history}[$3 + 1,$3 + $4]}") ;;
    entry) _answer=(${history[$3]}) ;;
    forget) __ht_forget "$3" ;;
  esac
  __ht_tell answer $2 "${(@)_answer}"
}

# The user's widgets need the user's options, so there is no `emulate` here.
__ht_ask() {
  local -a _request
  __ht_read || return 0
  set -- "${_request[@]}"
  if [[ $1 == press ]]; then __ht_press "$3" "$2"; else __ht_answer "$@"; fi
  return 0
}

# A widget is called from here, since one that reads keys, such as a menu, would get the gate's.
__ht_press() {
  local _binding="$(builtin bindkey -- "$1")" REPLY
  if [[ $_binding == *\" ]]; then
    builtin zle -U -- "$1"$'\e[15;8~'
    return
  fi
  builtin zle -R
  REPLY=${_binding##* }
  # Reading the key sets KEYS for the widget, but would end a completion that is to go on.
  [[ -n $2 ]] || { builtin zle -U -- "$1" && builtin zle .read-command; }
  { builtin zle "$REPLY" -w; } always { builtin zle -U $'\e[15;8~'; }
}

# Does to a completion's suffix what typing this character would, or else a move.
__ht_suffix() {
  local _key
  [[ -n $1 ]] || { builtin zle .auto-suffix-remove; return 0; }
  builtin zle -U -- "$1" && builtin read -k _key && builtin zle .self-insert && LBUFFER=${LBUFFER%?}
  return 0
}

__ht_clear() {
  BUFFER= POSTDISPLAY= region_highlight=()
  builtin unset __ht_loaded
  # Any of zsh's own widgets ends a completion.
  builtin zle .end-of-line
}

# Keys that are pushed back outlast the line, and no program can read them. That is how the gate follows it.
__ht_enter() {
  local _mark
  (( ${+__ht_loaded} )) || return 0
  __ht_guard "$__ht_loaded"
  builtin unset __ht_loaded
  __ht_mark start
  POSTEDIT=$__ht_postedit$_mark
  builtin zle -U $'\r\e[15;8~'
}

# The flags keep the next line out of the history (p), and from being expanded (l).
__ht_guard() {
  builtin typeset -g +x __ht_guards=$1 __ht_postedit=${POSTEDIT-} __ht_chars=$histchars
  [[ $1 != *l* ]] || histchars=$'\0\0'${histchars:2}
}

__ht_unguard() {
  (( ${+__ht_guards} )) || return 0
  [[ $__ht_guards == *l* ]] && histchars=$__ht_chars
  POSTEDIT=$__ht_postedit
  [[ -n $POSTEDIT ]] || builtin unset POSTEDIT
  builtin unset __ht_guards __ht_postedit __ht_chars
}

# A failure keeps the line out of the history. The redirections keep `set -x` quiet.
__ht_record() {
  {
    local _guards=${__ht_guards-}
    __ht_unguard
    [[ $_guards != *p* ]] || return 1
  } 2>/dev/null
}

__ht_precmd() {
  {
    __ht_install
    __ht_tell end
    __ht_tell prompt zsh
  } 2>/dev/null
}

# zsh cannot delete a line. So it writes the history without that, and starts a new list from what it wrote.
__ht_forget() {
  local _file=$HISTFILE _size=$HISTSIZE _saved=$SAVEHIST _pattern=${(b)1}
  if [[ -n $_file ]] && ((_saved > 0)); then
    builtin fc -AI
    (builtin fc -p $_file 999999999 999999999 && HISTORY_IGNORE=$_pattern && builtin fc -W $_file)
    HISTFILE= && builtin fc -p $_file $_size $_saved
  else
    () {
      (SAVEHIST=$_size HISTORY_IGNORE=$_pattern && builtin fc -W $1)
      builtin fc -p $1 $_size $_saved
    } =(:)
    [[ -n $_file ]] && HISTFILE=$_file || builtin unset HISTFILE
  fi
}

# ttyd drops output that it has not read when the shell ends, so this waits for the page to confirm the mark.
__ht_exit() {
  {
    local _status=$? _mark
    ((ZSH_SUBSHELL == 0)) || return 0
    __ht_mark exit $_status
    builtin read -rs -k 1 -t 1 "_mark?$_mark" || :
  } 2>/dev/null
}

__ht_nothing() { ; }

# Again for each line, since the last one may have changed any of it.
__ht_install() {
  emulate -L zsh
  local _keymap
  for _keymap in main vicmd; do
    builtin bindkey -M $_keymap $'\e[15;8~' __ht_gate $'\e[17;8~' __ht_nothing $'\e[18;8~' __ht_ask \
      $'\e[19;8~' __ht_enter $'\e[20;8~' __ht_clear $'\e[201~' __ht_nothing
  done
  (($#zle_bracketed_paste)) || zle_bracketed_paste=($'\e[?2004h' $'\e[?2004l')
  (($precmd_functions[(Ie)__ht_precmd])) || precmd_functions=(__ht_precmd $precmd_functions)
  (($zshaddhistory_functions[(Ie)__ht_record])) || zshaddhistory_functions+=(__ht_record)
  (($zshexit_functions[(Ie)__ht_exit])) || zshexit_functions+=(__ht_exit)
}

# Takes the boot line away, if it is still there, and has the prompt drawn afresh.
__ht_begin() {
  [[ -n $BUFFER ]] || return 0
  __ht_clear
  builtin zle -I
  __ht_tell prompt zsh
  builtin zle -U $'\e[15;8~'
}

() {
  local _widget
  for _widget in gate nothing ask enter clear begin; do builtin zle -N __ht_$_widget; done
}
__ht_install
builtin bindkey $'\e[15;7~' __ht_begin
