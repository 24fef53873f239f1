# Runs last before each prompt, and serves the page's requests until one is a line. See ../protocol.ts.
# The line editor thus never sees type-ahead, and runs the line as if it had been typed.
# Local names start with `_`, since a read-only variable of the user's cannot be shadowed.

# These kept the line that asked for this source out of the history.
zshaddhistory_functions=(${zshaddhistory_functions:#(__ht_skip|)})
unfunction __ht_skip 2>/dev/null

# Sets `_mark`.
__ht_mark() {
  emulate -L zsh
  local -a _fields
  _fields=("${(@)@//\%/%25}")
  _fields=("${(@)_fields//;/%3B}")
  _fields=("${(@)_fields//$'\a'/%07}")
  _fields=("${(@)_fields//$'\t'/%09}")
  _fields=("${(@)_fields//$'\n'/%0A}")
  _fields=("${(@)_fields//$'\r'/%0D}")
  _fields=("${(@)_fields//$'\e'/%1B}")
  _mark=$'\e]7717;'"$__ht_key;${(j:;:)_fields}"$'\a'
}

__ht_tell() {
  local _mark
  __ht_mark "$@"
  builtin print -rn -- "$_mark" >"$TTY"
}

# What the line editor writes when it has finished. A terminal shows nothing for it.
__ht_edited=$'\e]7718;\a'

__ht_return() { return "$1"; }

# Sets `_request`, and adds what came before it to `_ahead`. `read` shows the mark only when echo is off.
__ht_read() {
  emulate -L zsh -o no_multibyte
  local _input _shown=$_mark _count
  local -a _parts
  while :; do
    IFS= builtin read -rs -d $'\037' "_input?$_shown" || [[ -t 0 ]] || builtin exit
    _shown=
    _parts=("${(@ps:\036:)_input}")
    [[ $#_parts -gt 1 && $_parts[-1] == ht:<1-> ]] && break
    _ahead+=$_input
  done
  _count=${_parts[-1]#ht:}
  _ahead+=${(j::)_parts[1,-_count-2]}
  _request=("${(@g::)_parts[-_count-1,-2]}")
}

# The redirection keeps `set -x` quiet.
__ht_hook() { { __ht_prompt $?; } 2>/dev/null; }

# It keeps the user's options, which decide how a prompt is expanded.
__ht_prompt() {
  local __ht_status=$1
  local -a __ht_prompts
  # No request could be read then, so the shell shows its own prompt.
  [[ ${(t)IFS} == *readonly* ]] && return
  __ht_restore
  __ht_return $__ht_status && :
  __ht_prompts=("${(%%)PS1}" "${(%%)PS2}")
  __ht_serve
  # The page expands history, and starts each prompt on a fresh row.
  builtin setopt zle no_bang_hist no_prompt_sp
}

__ht_serve() {
  emulate -L zsh -o no_xtrace
  local _mark _ahead
  local -a _request _answer
  # Ctrl+C must not end this hook. It can discard the mark on its way out, so that is repeated.
  builtin trap 'builtin print -rn -- "$_mark" >"$TTY"' INT
  while :; do
    __ht_mark ready "${__ht_id-}" zsh $__ht_status "${(@)__ht_prompts}" "${(@)_answer}"
    __ht_read
    __ht_id=$_request[2] _mark=
    case $_request[1] in
      run) break ;;
      complete) __ht_complete "${(@)_request[3,-1]}" ;;
      sync) _answer=("$_ahead") _ahead= ;;
      *) _answer=() _ahead= ;;
    esac
  done

  # The page has shown the prompt, so it is not worked out a second time.
  __ht_line=$_request[3] __ht_ps1=("$PS1" "$RPS1" "$RPROMPT") PS1= RPS1= RPROMPT= POSTEDIT=$__ht_edited
  __ht_install
  __ht_tell run $__ht_edited "$__ht_line[1,1000]"
}

__ht_restore() {
  emulate -L zsh
  (($+__ht_ps1)) && PS1=$__ht_ps1[1] RPS1=$__ht_ps1[2] RPROMPT=$__ht_ps1[3]
  builtin unset __ht_ps1 __ht_line __ht_missed
}

# Ctrl+C in another hook skips ours, and so does replacing them all. An empty line gets it back, once.
__ht_recover() {
  [[ $CONTEXT == start ]] && (($+__ht_line + $+__ht_missed == 0)) || return 0
  __ht_missed=1 BUFFER=
  __ht_install
  builtin zle .accept-line
}

# Again for each line, since the last one may have changed any of it.
__ht_install() {
  emulate -L zsh
  local _keymap
  for _keymap in main vicmd; do builtin bindkey -M $_keymap $'\e[9001~\e[9002~' __ht_load; done
  precmd_functions=(${precmd_functions:#__ht_hook} __ht_hook)
}

__ht_load() {
  BUFFER=$__ht_line
  __ht_restore
  builtin zle .accept-line
}

# Sets `_answer`: how to insert the candidates, and then those.
__ht_complete() {
  local _kind=$1 _word=$2 _start _expanded
  case $_kind in
    variable) _answer=(words ${(Mk)parameters:#$_word*}) ;;
    command)
      _answer=(${(k)commands} ${(k)functions} ${(k)aliases} ${(k)builtins} $reswords)
      _answer=(words ${(M)_answer:#$_word*})
      ;;
    *)
      [[ $_kind == argument ]] && (($+functions[_main_complete])) && __ht_compsys "$3" && return
      __ht_expand_start "$_word"
      _answer=($_expanded${_word#$_start}*(N-M))
      _answer=(files $_start${^_answer#$_expanded})
      ;;
  esac
}

# A candidate keeps the `~` or the variable that it was typed with. Sets `_start` to that, and `_expanded` to its value.
__ht_expand_start() {
  setopt local_options no_nomatch
  local MATCH MBEGIN MEND match mbegin mend
  _start= _expanded=
  [[ $1 =~ '^(~[[:alnum:]._-]*|\$[[:alnum:]_]+|\$\{[[:alnum:]_]+\})/' ]] || return 0
  _start=$MATCH
  builtin eval "_expanded=$_start"
}

# The completion system works only inside the line editor, which is made to insert every match.
__ht_compsys() {
  # So that `!` is quoted, for the page.
  setopt local_options bang_hist
  local __ht_text=$1 __ht_completed POSTEDIT= _candidate
  local -a _before
  _before=(${(z)1})
  [[ $1 == *[^\\]' ' ]] || _before[-1]=()
  __ht_tell hide $__ht_edited
  builtin vared -i __ht_insert_all __ht_text
  builtin print -rn -- $__ht_edited >$TTY
  [[ $__ht_completed == $1 ]] && return 1
  _answer=(quoted)
  for _candidate in ${${(z)__ht_completed}[$#_before+1,-1]}; do
    __ht_expand_start $_candidate
    [[ -d $_expanded${(Q)_candidate#$_start} ]] && _candidate=${_candidate%/}/
    _answer+=($_candidate)
  done
}

__ht_insert_all() {
  builtin zle __ht_matches
  __ht_completed=$BUFFER
  builtin zle .accept-line
}

__ht_all_matches() {
  builtin unset 'compstate[vared]'
  _main_complete _complete
  compstate[list]=
  # A single match gets its own suffix, such as `=`.
  if ((compstate[nmatches] > 1)); then compstate[insert]=all; else compstate[insert]=1; fi
}

# ttyd drops output that it has not read when the shell ends, so this waits for the page to confirm the mark.
__ht_exit() {
  {
    local _status=$? _mark
    __ht_mark exit $_status
    builtin read -rs -k 1 -t 1 "_mark?$_mark" || :
  } 2>/dev/null
}

builtin zle -N __ht_load
builtin zle -N __ht_insert_all
builtin zle -C __ht_matches complete-word __ht_all_matches
builtin autoload -Uz add-zle-hook-widget
add-zle-hook-widget line-init __ht_recover
__ht_install
zshexit_functions+=(__ht_exit)
builtin unset __ht
