# Binds the page's keys in fish's line editor. See ../protocol.ts.
# A binding cannot press keys, so the gate is a mode of the editor, in which keys only insert themselves.

set -e __ht
set -g __ht_key THE_KEY
set -g __ht_status 0

function __ht_tell
    printf %s "$__ht_key;"$argv $__ht_key | string replace -a \e $__ht_key'[' | string replace -a \a $__ht_key']' | read -lz mark
    printf '\e]7717;%s\a' $mark >/dev/tty
end

# Sets the variable with this name to the standard input, without the line break that `commandline` and `string` add.
function __ht_take --no-scope-shadowing
    read -lz _input
    string match -qr '(?s)^(?<_text>.*)\n\z' -- "$_input"
    set -g $argv[1] "$_text"
    set -e _text
end

function __ht_enter_mode
    set -q __ht_mode; or set -g __ht_mode $fish_bind_mode
    set -g fish_bind_mode $argv[1]
end

function __ht_leave_mode
    set -q __ht_mode; and set -g fish_bind_mode $__ht_mode
    set -eg __ht_mode __ht_facts __ht_left __ht_right
end

function __ht_shut
    __ht_enter_mode __ht_gate
    set -g __ht_since (command date +%s)
end

function __ht_gate
    # Ctrl+C may have discarded the state on its way out.
    set -q __ht_facts; and __ht_tell state $__ht_facts again=; and return
    __ht_shut
    commandline -c | __ht_take __ht_left
    commandline | __ht_take __ht_right
    string sub -s (math (string length -- $__ht_left) + 1) -- $__ht_right | __ht_take __ht_right
    # After a key of the user's, the gate shuts before the page asks for the state. It may hold an Enter by then.
    string replace -r '(?s)['\uf701-\uf71f'].*' '' -- $__ht_left | __ht_take __ht_left
    set -l facts status=$__ht_status left=$__ht_left right=$__ht_right "newest=$history[1]" keys=(count (bind --user) (abbr --list))
    string match -qr 'vi|hybrid' -- "$fish_key_bindings"; and set -a facts keymap=vi
    contains -- "$fish_private_mode" '' __ht; or set -a facts 'ignore=*'
    set -g __ht_facts $facts cwd=$PWD control=ignoreboth 'histchars=!^#'
    __ht_tell state $__ht_facts
end

function __ht_release
    set -q __ht_facts; or return
    __ht_unguard
    commandline -c | __ht_take __ht_ahead
    string sub -s (math (string length -- $__ht_left) + 1) -- $__ht_ahead | __ht_take __ht_ahead
    test -n "$__ht_ahead"; and __ht_load $__ht_left $__ht_right
    __ht_tell ahead $__ht_ahead
    set -eg __ht_ahead
    __ht_leave_mode
    # A prompt that was drawn with the gate shut lacks its sign for vi's mode.
    set -q __ht_is_new; and test $fish_bind_mode != default; and commandline -f repaint
    set -eg __ht_is_new
end

# After three seconds the page is taken to be gone, and Enter works again.
function __ht_gate_enter
    if test (command date +%s) -gt (math $__ht_since + 3)
        __ht_leave_mode
        commandline -f execute
    else
        commandline -i \uf70d
    end
end

function __ht_load
    commandline -r -- "$argv[1]$argv[2]"
    commandline -C (string length -- "$argv[1]")
end

function __ht_clear
    __ht_leave_mode
    commandline -r ''
end

# Does what a binding with these quoted commands does.
function __ht_perform
    eval set -l commands $argv[1]
    for command in $commands
        if contains -- $command (bind --function-names)
            commandline -f $command
        else
            eval $command
        end
    end
end

# Prints the commands of a key. The user's are listed after fish's own.
function __ht_bound
    set -l rows (bind -M $fish_bind_mode $argv[1] 2>/dev/null)
    string replace -r '^bind (--preset |-[Mm] \S+ )*\S+ ' '' -- $rows[-1]
end

function __ht_accept
    __ht_leave_mode
    set -g __ht_armed
    commandline --is-valid
    # fish then only adds a row, and the user must type the rest.
    test $status = 2; and __ht_tell start
    commandline -f suppress-autosuggestion
    __ht_perform (__ht_bound \r)
end

function __ht_ask
    read -lz input
    set -l request
    for field in (string split , -- $input)
        printf '%b\n' $field | __ht_take __ht_field
        set -a request $__ht_field
    end
    set -eg __ht_field
    test "$request[-1]" = .; or return
    __ht_tell heard
    set -l answer
    switch $request[1]
        case load
            __ht_enter_mode __ht_typing
            __ht_load $request[3] $request[4]
            return
        case guard
            test -n "$fish_private_mode"; or set -g fish_private_mode __ht
            return
        case press interrupt
            test $request[1] = press; or set request[3] (__ht_bound \cc)
            __ht_perform $request[3]
            __ht_shut
            __ht_tell editing fish
            return
        case hello
            __ht_unguard
        case keys
            set answer $fish_bind_mode (bind --user) (abbr --show)
        case lines
            set answer $history[(math $request[3] + 1)..(math $request[3] + $request[4])]
        case entry
            test $request[3] -gt 0; and set answer $history[(math - $request[3])]
        case forget
            builtin history delete --exact --case-sensitive -- $request[3]
            builtin history save
    end
    __ht_tell answer $request[2] $answer
end

function __ht_unguard
    test "$fish_private_mode" = __ht; and set -eg fish_private_mode
end

function __ht_preexec --on-event fish_preexec
    # A key of the user's has run the line, and the gate must wait for its end.
    set -q __ht_mode; and set -g __ht_armed
    __ht_leave_mode
    __ht_unguard
    __ht_tell start
end

function __ht_postexec --on-event fish_postexec
    set -g __ht_status $status
    __ht_tell end
end

# The line stays in the editor. 123 is the status of an illegal command.
function __ht_posterror --on-event fish_posterror
    set -g __ht_status 123
    __ht_tell start
    __ht_prompt
end

function __ht_prompt --on-event fish_prompt
    __ht_unguard
    bind -M __ht_typing \ca >/dev/null 2>&1; or __ht_install
    __ht_tell prompt fish
    if set -q __ht_armed; or set -q __ht_mode
        set -eg __ht_armed __ht_facts
        set -g __ht_is_new
        __ht_gate
    else
        __ht_tell editing fish
    end
end

# Ctrl+C may have discarded the gate's key.
function __ht_cancel --on-event fish_cancel
    __ht_tell editing fish
end

# ttyd drops output that it has not read when the shell ends, so this leaves it a moment.
function __ht_exit --on-event fish_exit
    __ht_tell exit $__ht_status
    command sleep 0.1
end

function __ht_install
    for mode in default insert __ht_gate __ht_typing
        bind -M $mode \e\[15\;8~ __ht_gate
        bind -M $mode \e\[17\;8~ __ht_release
        bind -M $mode \e\[18\;8~ __ht_ask
        bind -M $mode \e\[20\;8~ __ht_clear
        bind -M $mode \e\[21\;8~ '__ht_clear; __ht_enter_mode __ht_typing'
    end
    bind -M __ht_typing \e\[19\;8~ __ht_accept
    bind -M __ht_typing \e\[23\;8~ __ht_leave_mode
    bind -M __ht_typing '' self-insert
    bind -M __ht_typing \n 'commandline -i \n'
    bind -M __ht_typing \ca 'commandline -i " "'
    for char in ' ' ';' '|' '&' '>' '<' ')'
        bind -M __ht_typing $char self-insert expand-abbr
    end

    # In the gate a control character inserts a private one, since fish would send its own to the screen.
    bind -M __ht_gate '' self-insert
    for code in 01 02 03 04 05 06 08 09 0a 0b 0c 0e 10 12 15 17 19 1b
        bind -M __ht_gate (printf "\x$code" | string collect -N) "commandline -i \uf7$code"
    end
    for letter in A B C D
        bind -M __ht_gate \e\[$letter "commandline -i \uf71b\[$letter"
    end
    bind -M __ht_gate \x7f 'commandline -i \uf708'
    bind -M __ht_gate \r __ht_gate_enter
end

__ht_install
