# Binds the page's keys in Readline. See ../protocol.ts.
# It leaves PROMPT_COMMAND and the prompts alone, and works in subshells where it can.
# Local names start with `_`, since a read-only variable of the user's cannot be shadowed.

builtin local - _entry _aliases
builtin set +aeux
builtin unset -f __ht
__ht_key=THE_KEY

# The line that asked for this source leaves the history.
_entry=$(HISTTIMEFORMAT= builtin history 1)
[[ $_entry == *'7717;0;boot'* ]] && builtin history -d -1

# The user's aliases must not get into the functions.
_aliases=$(builtin shopt -p expand_aliases)
builtin shopt -u expand_aliases

# Standard input is the terminal, whatever has become of standard output.
__ht_tell() {
  local _mark
  builtin printf -v _mark "$__ht_key;%s" "$@"
  _mark=${_mark//$'\e'/$__ht_key[} _mark=${_mark//$'\a'/$__ht_key]}
  builtin printf '\e]7717;%s\a' "$_mark$__ht_key" >&0
}

# Sets `_request`. It fails if that was cut short.
__ht_read() {
  local REPLY _field _fields
  LC_ALL=C builtin read -rsd '~'
  builtin mapfile -td , _fields <<<"$REPLY"
  _request=()
  for _field in "${_fields[@]}"; do
    builtin printf -v _field %b "$_field"
    _request+=("$_field")
  done
  [[ ${_request[-1]} == $'.\n' ]]
}

__ht_bindings() {
  builtin bind "$@" -s
  builtin bind "$@" -X
}

# HISTCMD is one less while a command runs. That shows only if there is a history, so this makes one in its subshell.
__ht_is_inner() {
  local _number='\!' HISTFILE= HISTCONTROL= HISTIGNORE=
  [[ -o history ]] || builtin set -o history
  ((HISTCMD > 2)) || { HISTSIZE=9 && builtin history -s a && builtin history -s b && builtin history -s c; }
  [[ $HISTCMD == "${_number@P}" ]]
}

# Sets `_facts`.
__ht_facts() {
  local _commands='\#' _newest _keys _keymap=emacs
  _newest=$(HISTTIMEFORMAT= builtin history 1)
  _keys=$(builtin bind -vp && __ht_bindings && builtin compgen -aA function -X '_*')
  [[ -o vi ]] && _keymap=vi
  _facts=("status=$1" "cwd=$PWD" "left=${READLINE_LINE:0:READLINE_POINT}" "right=${READLINE_LINE:READLINE_POINT}"
    "commands=${_commands@P}" "ps2=${PS2@P}" "keymap=$_keymap" "keys=${#_keys}"
    "control=$HISTCONTROL" "ignore=${HISTIGNORE#\*:}" "size=$HISTSIZE")
  [[ $_newest =~ ([0-9]+)..(.*) ]] && _facts+=("number=${BASH_REMATCH[1]}" "newest=${BASH_REMATCH[2]}")
  [[ -o histexpand && -o history ]] && _facts+=("histchars=${histchars-!^#}")
  [[ -o history ]] || _facts+=('ignore=*')
  builtin shopt -q histverify && _facts+=(verify=)
  __ht_is_inner && _facts+=(inner=)
  # Readline draws on standard error.
  [[ -t 9 ]] || _facts+=(mute=)
  [[ $2 == *__ht_exit* && $_keys == *"$__ht_key"* && $_keys == *'bracketed-paste on'* ]] || _facts+=(broken=)
}

# It gives up after three seconds, in case the page is gone.
__ht_gate() {
  # With `set -T` a subshell has the user's trap.
  builtin trap - DEBUG
  builtin set +eux
  local REPLY _facts _ahead= _end=$((SECONDS + 4))
  __ht_facts "$@"
  __ht_tell state "${_facts[@]}"
  while [[ $_ahead != *$'\e[17;8~' ]] && ((SECONDS < _end)); do
    LC_ALL=C builtin read -rsd '~' -t 3 && REPLY+='~' || _end=0
    _ahead+=$REPLY
  done
  __ht_tell ahead "$_ahead"
}

# Prints the names of the aliases and functions that may put another shell in this one's place.
__ht_execs() {
  { builtin alias && builtin declare -f; } | command awk -F '[ =]' '
    /^alias / { name = $2 }
    /^[^ ]* \(\)/ { name = $1 }
    /exec [^0-9<>{]/ { print name }'
}

__ht_answer() {
  builtin trap - DEBUG
  builtin set +eux
  local _request _answer=() HISTTIMEFORMAT=
  __ht_read || return
  case ${_request[0]} in
    keys)
      _answer=("$(builtin bind -p)" "$(__ht_bindings)" "$(__ht_execs)")
      [[ $(builtin bind -v) =~ show-all-if-[a-z]*\ on ]] && _answer+=(lists)
      ;;
    lines)
      if ((_request[2] == 0)) || builtin history -d "-${_request[2]}--1"; then
        _answer=("$(builtin history "${_request[3]}")")
      fi
      ;;
    entry)
      builtin history -d "$((_request[2] + 1))--1"
      [[ $(builtin history 1) =~ ^\ *${_request[2]}[\ *]\ (.*) ]] && _answer=("${BASH_REMATCH[1]}")
      ;;
  esac
  __ht_tell answer "${_request[1]}" "${_answer[@]}"
}

# Its argument keeps `$_` as it was.
__ht_change() {
  local - _request
  builtin set +aeux
  __ht_read || return 0
  case ${_request[0]} in
    load) READLINE_LINE=${_request[2]}${_request[3]} READLINE_POINT=${#_request[2]} ;;
    guard) __ht_guard "${_request[1]}" ;;
    install) __ht_install ;;
    forget)
      __ht_forget "${_request[2]}"
      __ht_tell answer "${_request[1]}"
      ;;
  esac
  return 0
}

# Keeps the next line out of the history (p), and from being expanded (l).
__ht_guard() {
  [[ $1 == *p* ]] && __ht_ignore=(${HISTIGNORE+"$HISTIGNORE"}) HISTIGNORE="*:$HISTIGNORE"
  [[ $1 == *l* ]] && __ht_chars=(${histchars+"$histchars"}) histchars=
}

# What the line itself has assigned stays.
__ht_unguard() {
  local -
  builtin set +aeux
  if builtin declare -p __ht_ignore && [[ $HISTIGNORE == "*:${__ht_ignore[0]}" ]]; then
    if [[ -v __ht_ignore[0] ]]; then HISTIGNORE=${__ht_ignore[0]}; else builtin unset HISTIGNORE; fi
  fi
  if builtin declare -p __ht_chars && [[ -z $histchars ]]; then
    if [[ -v __ht_chars[0] ]]; then histchars=${__ht_chars[0]}; else builtin unset histchars; fi
  fi
  builtin unset __ht_ignore __ht_chars
}

# Takes a line and its time out of a history file. The file is written in place, and only once the rest is whole.
__ht_filter() {
  local _rest
  _rest=$(_line=$1 LC_ALL=C command awk '
    { rows[NR] = $0 }
    END {
      count = split(ENVIRON["_line"], line, "\n")
      for (at = 1; at <= NR; at++) {
        first = at + (rows[at] ~ /^#[0-9]+$/)
        for (same = 0; same < count && rows[first + same] "" == line[same + 1] ""; ) same++
        if (same == count) at = first + count - 1
        else print rows[at]
      }
      printf "."
    }' "$2") && builtin printf %s "${_rest%.}" >|"$2"
}

# After `history -d`, bash would fail to save as many of the session's lines. So the list is read anew.
__ht_forget() {
  local _file=$HISTFILE _copy=
  if ! { [[ $_file ]] && builtin history -a && [[ -f $_file && -w $_file ]]; }; then
    _copy=$(command mktemp) && _file=$_copy && builtin history -w "$_copy" || return
  fi
  __ht_filter "$1" "$_file" && builtin history -c && builtin history -r "$_file"
  [[ -z $_copy ]] || command rm -f -- "$_copy"
}

__ht_exit() {
  builtin set +eux
  # bash does not save its history if it is hung up during a bound command, such as the gate.
  [[ -v READLINE_LINE && -o history && $HISTFILE ]] && builtin history -a
  # ttyd drops output that it has not read when the shell ends, so this waits for the page to confirm the mark.
  [[ -t 0 ]] && builtin read -rs -n 1 -t 1 -p "$(builtin printf '\e]7717;%s;exit%s;%s%s\a' "$__ht_key" "$__ht_key" "$1" "$__ht_key")" 2>&0
  return "$1"
}

# Prints a macro for each key that the page hands over: that key, and then the gate's.
__ht_wrappers() {
  { __ht_bindings -m "$1" && builtin bind -m "$1" -p && builtin echo '"\e[0n": "reply"'; } | while builtin read -r; do
    [[ $REPLY == *'": self-insert' || $REPLY == *';'[78]'~'* ]] && continue
    [[ $REPLY =~ ^\"(([^\"\\]|\\.)+)\":?\ (\"|.*(complet|expan|edit-and)) ]] || continue
    builtin printf '"\\e[21;8~%s": "%s\\e[15;8~"\n' "${BASH_REMATCH[1]}" "${BASH_REMATCH[1]}"
  done
}

# A macro goes on at the next prompt, and no program can read its rest. That is how the gate follows a key.
__ht_bind() {
  local _wrappers _bind=(builtin bind -m "$1")
  builtin mapfile -t _wrappers <<<"$(__ht_wrappers "$1")"
  "${_bind[@]}" "${_wrappers[@]}"
  # A loop over nothing runs a subshell that is no job, and no command that a DEBUG trap would see.
  "${_bind[@]}" -x '"\e[15;8~": for __ht in $({ __ht_gate "$?" "$(builtin trap -p EXIT)"; } 9>&2 >/dev/null 2>&1); do :; done'
  "${_bind[@]}" -x '"\e[18;8~": for __ht in $({ __ht_answer; } >/dev/null 2>&1); do :; done'
  "${_bind[@]}" -x '"\e[23;8~": { __ht_change "$_"; } >/dev/null 2>&1'
  "${_bind[@]}" -x '"\e[15;7~": { __ht_unguard "$_"; } >/dev/null 2>&1'
  "${_bind[@]}" '"\e[19;8~": "\C-m\e[15;8~"' '"\e[24;8~": "\C-m\e[15;7~\e[15;8~"' '"\e[17;8~": ""' '"\e[201~": ""' \
    '"\e[20;8~": kill-whole-line' '"\e[17;7~": beginning-of-line'
}

# Readline draws its mode string with every prompt, so that carries the `editing` mark.
# The gap in the mark keeps `bind -v` from printing one.
__ht_sign() {
  local _name _string _variables _mark='\1\e]77\2\00117;'"$__ht_key;editing$__ht_key;bash$__ht_key"'\a\2'
  _variables=$(builtin bind -v)$'\n'
  for _name in emacs vi-ins vi-cmd; do
    _string=${_variables#*"set $_name-mode-string "} _string=${_string%%$'\n'*}
    [[ $_variables == *'show-mode-in-prompt on'* ]] || _string=
    _string=${_string#*$'\a\2'} _string=${_string//\\/\\\\}
    builtin bind "set $_name-mode-string \"$_mark${_string//\"/\\\"}\""
  done
  builtin bind 'set show-mode-in-prompt on' 'set enable-bracketed-paste on'
}

__ht_install() {
  local _trap
  __ht_bind emacs
  __ht_bind vi-insert
  __ht_sign
  builtin eval "_trap=($(builtin trap -p EXIT))"
  # The user's part gets the shell's status, also under `set -e`.
  [[ ${_trap[2]} == *__ht_exit* ]] || builtin trap '( __ht_exit "$?" ) >/dev/null 2>&1 && (:)'$'\n'"${_trap[2]}" EXIT
}

if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 501)); then
  __ht_tell unfit "bash $BASH_VERSION is older than 5.1"
else
  __ht_install
fi
builtin eval "$_aliases"
builtin unset REPLY
