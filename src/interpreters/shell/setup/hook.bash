# Runs last before each prompt, and serves the page's requests until one is a line. See ../protocol.ts.
# Readline thus never sees type-ahead, and runs the line as if it had been typed.
# Local names start with `_`, since a read-only variable of the user's cannot be shadowed.

# The line that asked for this source leaves the history.
__ht=$(HISTTIMEFORMAT= builtin history 1)
if [[ $__ht == *'7717;;boot'* ]]; then
  __ht=${__ht#"${__ht%%[0-9]*}"}
  builtin history -d "${__ht%%[!0-9]*}"
fi

# The user's aliases must not get into the functions.
__ht=$(builtin shopt -p expand_aliases)
builtin shopt -u expand_aliases

# Sets `_mark`.
__ht_mark() {
  local IFS=';' _fields=("${@//%/%25}")
  _fields=("${_fields[@]//;/%3B}")
  _fields=("${_fields[@]//$'\a'/%07}")
  _fields=("${_fields[@]//$'\t'/%09}")
  _fields=("${_fields[@]//$'\n'/%0A}")
  _fields=("${_fields[@]//$'\r'/%0D}")
  _fields=("${_fields[@]//$'\e'/%1B}")
  _mark=$'\e]7717;'"$__ht_key;${_fields[*]}"$'\a'
}

# Standard input is the terminal, whatever has become of standard output.
__ht_tell() {
  local _mark
  __ht_mark "$@"
  builtin printf %s "$_mark" >&0
}

__ht_return() { return "$1"; }

# Sets `_request`, and adds what came before it to `_ahead`. `read` shows the mark only when echo is off.
__ht_read() {
  local IFS= _parts _count _field _shown=$_mark
  while :; do
    # Only with a time limit does `read` let a trap run at once.
    IFS=$'\036' LC_ALL=C builtin read -rsa _parts -d $'\037' -t "$((${TMOUT:-0} ? TMOUT : 99999999))" -p "$_shown" 2>&0
    # TMOUT has passed, or the terminal is gone.
    [[ $? != 142 && -t 0 ]] || builtin exit
    _shown=
    [[ ${#_parts[@]} -gt 1 && ${_parts[-1]} == ht:[1-9]* ]] && break
    _ahead+=${_parts[*]}
  done
  _count=${_parts[-1]#ht:}
  _ahead+=${_parts[*]:0:${#_parts[@]}-_count-1}
  _request=()
  for _field in "${_parts[@]: -_count-1:_count}"; do
    builtin printf -v _field %b "$_field"
    _request+=("$_field")
  done
}

# Without Readline, or with a read-only IFS, no line can be handed over, so the shell shows its own prompt.
# The page expands history.
__ht_hook() {
  [[ -o emacs || -o vi ]] && [[ ${IFS+${IFS@a}} != *r* ]] || return 0
  builtin set +H
  __ht_prompt "$1"
}

__ht_prompt() {
  local -
  builtin set +aekux
  local __ht_status=$1 __ht_prompts
  __ht_restore
  __ht_return "$__ht_status" && :
  __ht_prompts=("${PS1@P}" "${PS2@P}")

  local _mark _request _answer=() _ahead= _on_interrupt=$(builtin trap -p INT)
  # Ctrl+C must not end this hook. It can discard the mark on its way out, so that is repeated.
  builtin trap 'builtin printf %s "$_mark" >&0' INT
  while :; do
    __ht_mark ready "${__ht_id-}" bash "$__ht_status" "${__ht_prompts[@]}" "${_answer[@]}"
    __ht_read
    __ht_id=${_request[1]} _mark=
    case ${_request[0]} in
      run) break ;;
      complete) builtin mapfile -t _answer <<<"$(__ht_complete "${_request[@]:2}" </dev/null 2>/dev/null)" ;;
      sync) _answer=("$_ahead") _ahead= ;;
      *) _answer=() _ahead= ;;
    esac
  done
  builtin eval "${_on_interrupt:-builtin trap - INT}"

  # The page has shown the prompt, so it is not worked out a second time.
  __ht_line=${_request[2]} __ht_ps1=$PS1 PS1=
  __ht_install
}

__ht_restore() {
  [[ -v __ht_ps1 ]] && PS1=$__ht_ps1
  builtin unset __ht_ps1 __ht_line
}

# Its argument keeps `$_` as it was. Readline turns bracketed paste off after the echo, on standard error, here 9.
__ht_load() {
  local -
  builtin set +aekux
  READLINE_LINE=$__ht_line
  __ht_restore
  if [[ -t 9 ]]; then __ht_tell run $'\e[?2004l\r' "${READLINE_LINE:0:1000}"; else __ht_tell run; fi
}

# Again for each line, since the last one may have changed any of it.
__ht_install() {
  # The redirections keep `set -x` quiet.
  local _keymap _index _hook='{ __ht_hook "$?"; } 2>/dev/null'
  builtin bind 'set enable-bracketed-paste on'
  for _keymap in emacs vi-insert; do
    builtin bind -m "$_keymap" -x '"\e[9001~": { __ht_load "$_"; } 9>&2 2>/dev/null'
    builtin bind -m "$_keymap" '"\e[9002~": accept-line'
  done
  # An assignment to PROMPT_COMMAND changes only its first element.
  for _index in "${!PROMPT_COMMAND[@]}"; do
    [[ ${PROMPT_COMMAND[_index]} == "$_hook" ]] && builtin unset "PROMPT_COMMAND[$_index]"
  done
  PROMPT_COMMAND=("${PROMPT_COMMAND[0]-}" "${PROMPT_COMMAND[@]:1}" "$_hook")
}

# Prints how to insert the candidates, and then one on each line. It runs in a subshell.
__ht_complete() {
  local _kind=$1 _word=$2 _found=() _options=' '
  case $_kind in
    variable) builtin mapfile -t _found < <(builtin compgen -v -- "$_word") ;;
    command) builtin mapfile -t _found < <(builtin compgen -c -- "$_word") ;;
    argument) __ht_compspec "${@:3}" || _options=' default ' ;;
    *) _options=' default ' ;;
  esac
  if [[ $_options == *' plusdirs '* || (${#_found[@]} == 0 && $_options == *' dirnames '*) ]]; then
    builtin mapfile -t -O "${#_found[@]}" _found < <(builtin compgen -d -- "$_word")
    _options+='filenames '
  fi
  if [[ ${#_found[@]} == 0 && $_options == *' default '* ]]; then
    builtin mapfile -t _found < <(builtin compgen -f -- "$_word")
    _options=' filenames '
  fi

  local _candidate
  case $_options in
    *' filenames '*) builtin echo files ;;
    *' nospace '*) builtin echo bare ;;
    *) builtin echo words ;;
  esac
  for _candidate in "${_found[@]}"; do
    [[ $_options == *' filenames '* ]] && __ht_is_folder "$_candidate" && _candidate=${_candidate%/}/
    builtin printf '%s\n' "$_candidate"
  done
}

# A candidate keeps the `~` or the variable that it was typed with.
__ht_is_folder() {
  [[ -d $1 ]] && return
  [[ $1 =~ ^(~[[:alnum:]._-]*|\$[[:alnum:]_]+|\$\{[[:alnum:]_]+\})(/.*)?$ ]] || return
  builtin eval "local _start=${BASH_REMATCH[1]}"
  [[ -d $_start${BASH_REMATCH[2]} ]]
}

# Does what Readline does with a command's `complete` specification. Sets `_found` and `_options`.
__ht_compspec() {
  local COMP_LINE=$1 COMP_POINT=${#1} COMP_WORDS=("${@:2}") COMP_CWORD=$(($# - 2)) COMP_TYPE=9 COMP_KEY=9
  local COMPREPLY __ht_word=$_word __ht_spec __ht_actions __ht_function __ht_options __ht_tries
  local __ht_arguments=("$2" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}")
  [[ ${__ht_arguments[1]} == [=:] ]] && __ht_arguments[1]=

  # This built-in works only inside Readline.
  compopt() {
    while (($# > 1)); do
      [[ $1 == -o ]] && __ht_options+="$2 "
      [[ $1 == +o ]] && __ht_options=${__ht_options// $2 / }
      shift
    done
  }

  # There, this one takes the quotes off a file's name.
  compgen() {
    local _last=${!#} _all
    builtin printf -v _all ' %s' "$@"
    if [[ $_all == *' -'[df]' '* && ${_last//[\\\'\"]/} == "${__ht_word//[\\\'\"]/}" ]]; then
      builtin compgen "${@:1:$#-1}" "$__ht_word"
    else builtin compgen "$@"; fi
  }

  # The status 124 says that a function has loaded the real specification.
  for __ht_tries in 1 2 3; do
    __ht_spec=$(builtin complete -p -- "${COMP_WORDS[0]}" ||
      builtin complete -p -- "${COMP_WORDS[0]##*/}" || builtin complete -p -D) || return
    __ht_actions=() __ht_function= __ht_options=' ' COMPREPLY=()
    builtin eval "set -- ${__ht_spec#complete }"
    while (($# > 1)); do
      case $1 in
        -o) __ht_options+="$2 " && shift ;;
        -F) __ht_function=$2 && shift ;;
        -C) builtin mapfile -t COMPREPLY < <(builtin export COMP_LINE COMP_POINT && builtin eval "$2 ${__ht_arguments[*]@Q}") && shift ;;
        -[AGWXPS]) __ht_actions+=("$1" "$2") && shift ;;
        -[df]) __ht_actions+=("$1") __ht_options+='filenames ' ;;
        *) __ht_actions+=("$1") ;;
      esac
      shift
    done
    [[ $__ht_function ]] || break
    __ht_call "$__ht_function" "${__ht_arguments[@]}" >/dev/null
    [[ $? == 124 ]] || break
  done
  [[ ${#__ht_actions[@]} == 0 ]] || builtin mapfile -t _found < <(builtin compgen "${__ht_actions[@]}" -- "$_word")
  _found+=("${COMPREPLY[@]}")
  _options=$__ht_options
}

# A completion function may assign to any name that is not local to it.
__ht_call() {
  local _kind _word _found _options
  "$@"
}

# ttyd drops output that it has not read when the shell ends, so this waits for the page to confirm the mark.
__ht_exit() {
  local _mark
  __ht_mark exit "$1"
  builtin read -rs -n 1 -t 1 -p "$_mark" _mark 2>&0 || :
}

# PROMPT_COMMAND can be an array since bash 5.1.
if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 501)); then
  __ht_tell unfit "bash $BASH_VERSION is older than 5.1"
elif ! (PROMPT_COMMAND[1]= PS1=) 2>/dev/null; then
  __ht_tell unfit 'PROMPT_COMMAND or PS1 is read-only'
else
  __ht_install
  [[ $(builtin trap -p EXIT) ]] || builtin trap '{ __ht_exit "$?"; } 2>/dev/null' EXIT
fi
builtin eval "$__ht"
builtin unset __ht
