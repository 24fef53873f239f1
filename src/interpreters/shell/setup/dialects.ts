import bashHook from './hook.bash?raw';
import zshHook from './hook.zsh?raw';

/** How to tell one kind of shell, and set it up. */
export interface Dialect {
  /** The start of a variable that only this shell has, and the rest, which Tab adds. */
  readonly variable: readonly [start: string, rest: string];
  /** Keys to press before the boot line. */
  readonly prelude: string;
  /** A line that reads the hook's source with echo off, and runs it. */
  readonly boot: string;
  readonly hook: string;
}

export const KILL_LINE = '\x15';

const withoutComments = (source: string): string => source.replace(/^ *#.*\n/gm, '');

export const DIALECTS: readonly Dialect[] = [
  {
    variable: ['$BASH_SUBS', 'HELL'],
    prelude: KILL_LINE,
    boot: String.raw` IFS= builtin read -rsd $'\37' -p $'\e]7717;;boot\a' __ht; builtin eval "$__ht"`,
    hook: withoutComments(bashHook),
  },
  {
    variable: ['$ZSH_PATCH', 'LEVEL'],
    // zsh cannot take a line out of its history. Tab expands these assignments, which keep the next line out of it.
    prelude: `${KILL_LINE}: "\${functions[__ht_skip]::=return 1}\${zshaddhistory_functions[99]::=__ht_skip}"\t${KILL_LINE}`,
    boot: String.raw` IFS= builtin read -rsd $'\37' $'__ht?\e]7717;;boot\a'; () { emulate -L zsh +o aliases; eval $__ht; }`,
    hook: withoutComments(zshHook),
  },
];
