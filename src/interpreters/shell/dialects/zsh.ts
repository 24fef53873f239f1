import { unescapeKeys } from '../../../editor/keys.js';
import { PASTE_END } from '../../../escapes/input.js';
import { ESCAPE_SEQUENCE } from '../../../escapes/output.js';
import { scan } from '../../../shell-syntax/scan.js';
import { encode, KEY } from '../protocol.js';
import { flagsOf, halvesOf, withoutComments, type Dialect, type ShellKey } from './dialect.js';
import source from './hook.zsh?raw';

/**
 * Readline's names for widgets that have others. Those for the history must be the page's, which has more lines, and
 * those that set a mode cannot be handed over one key at a time.
 */
const COMMANDS: readonly (readonly [widget: RegExp, command: string])[] = [
  [/^history-beginning-search-backward$/, 'history-search-backward'],
  [/^history-beginning-search-forward$/, 'history-search-forward'],
  [/^history-substring-search-up$/, 'history-substring-search-backward'],
  [/^history-substring-search-down$/, 'history-substring-search-forward'],
  [/^(?:up-line-or-search|history-(?:\w+-)?search-(?:backward|up).*)$/, 'up-line-or-beginning-search'],
  [/^(?:down-line-or-search|history-(?:\w+-)?search-(?:forward|down).*)$/, 'down-line-or-beginning-search'],
  [/^up-(?:line-or-)?(?:local-)?history$/, 'previous-history'],
  [/^down-(?:line-or-)?(?:local-)?history$/, 'next-history'],
  [/^(?:smart-)?insert-last-word$/, 'yank-last-arg'],
  [/^autosuggest-accept$/, 'end-of-line'],
  [/^set-mark-command$/, 'set-mark'],
  [/^vi-cmd-mode$/, 'vi-movement-mode'],
  [/^edit-command-line$/, 'edit-and-execute-command'],
];
/** For these the page keeps its own binding. */
const PAGES_OWN =
  /^(?:vi-(?!cmd-mode)|zvm_|history-incremental|.*-(?:of|of-buffer-or|next|down)-history$|self-insert|undefined-key|neg-argument|send-break|bracketed-paste|accept-line|backward-kill-word|(?:up|down)-case-word|delete-char-or-list)/;
/** The references that bash's history expansion lacks. zsh expands these itself. */
const ONLY_IN_ZSH = /^.(?:\{|\S*:[AaPclQu](?![\w/]))/;
const BINDING = /^"((?:[^"\\]|\\.)+)" (.*)$/gm;

/** With `prompt_sp`, zsh prints a sign, fills the row, and covers the sign again. */
const COVER = / *\r( *)\r/g;

/** Special characters are given by their codes, since a completion drops quotes. The editor has line feeds made returns. */
const BOOT =
  '() { emulate -L zsh +o aliases; local REPLY; builtin print -n ${(#):-27}]7717${(#):-59}0${(#):-59}boot0${(#):-7} >>$TTY; builtin read -rsd ${(#):-31} <$TTY; eval ${REPLY//${(#):-13}/${(#):-10}}; }';
const BEGIN = '\x1b[15;7~';

const request = (fields: readonly string[]): string => KEY.ask + encode(fields) + PASTE_END;

export const zsh: Dialect = {
  name: 'zsh',
  variable: ['$ZSH_PATCH', 'LEVEL'],
  // A glob qualifier runs when its word is expanded. So no line is entered, for the history or a hook to see.
  boots: [
    [`: /de?(e.'${BOOT}'.)`, '\t'],
    [`: /de?(e.'${BOOT}'.)`, '\x18*'],
    [BOOT, '\r'],
  ],
  hook: (key) => `\n${withoutComments(source).replace('THE_KEY', key)}\x1f${BEGIN}`,
  signs: { 'paste-on': ['editing'], 'paste-off': ['busy'] },
  menuKeys: ['\t', '\x1b[Z'],
  privacy: [request(['guard', 'p']), ''],
  abandon: PASTE_END,

  request,
  load: (line) => request(['load', '', ...halvesOf(line)]),
  // The Enter is a key of its own, so that it cannot arrive before the whole line has.
  enter: (text, guard) => request(['load', flagsOf(guard), text, '']) + KEY.enter,
  press: ({ keys }, isInMenu) => request(['press', isInMenu ? 'again' : '', keys]),

  readSetUp([listing = '', ...execs]) {
    const keys = Array.from(listing.matchAll(BINDING)).flatMap(
      ([, written = '', widget = '']): ShellKey[] => {
        // The listing is quoted twice: for `bindkey`, and for double quotes.
        const once = written.replace(/\\([\\"$`])/g, '$1');
        const keys = unescapeKeys(
          once.replace(/\\\^|\^(\\\\|.)/g, (_, char?: string) => (char ? `\\C-${char}` : '^')),
        );
        const command = COMMANDS.find(([pattern]) => pattern.test(widget))?.[1];
        return PAGES_OWN.test(widget) ? [] : [{ keys, command: command ?? widget, action: widget }];
      },
    );
    return { keys, execs };
  },

  readLines: (lines) => lines.toReversed(),
  isOpen: (text) => scan(text, true).isOpen,
  expands: true,
  inhibitExpansion: (row, index) => ONLY_IN_ZSH.test(row.slice(index, index + 200)),

  trimOutput(tail) {
    const cover = Array.from(tail.matchAll(COVER)).findLast(({ 0: whole }) => whole.startsWith('  '));
    if (!cover) return tail;
    const escapes = `(?:${ESCAPE_SEQUENCE.source})*`;
    const sign = new RegExp(`(?:${escapes}[^\\n]){0,${cover[1]?.length ?? 0}}${escapes}$`, 'u');
    const start = tail.lastIndexOf('\n', cover.index) + 1;
    return tail.slice(0, start) + tail.slice(start, cover.index).replace(sign, '');
  },
};
