/** The default bindings: for each command, its keys in inputrc's notation, with spaces between. */
import type { CommandName } from './commands/index.js';
import type { TableName } from './state.js';

type Table = Readonly<Partial<Record<CommandName, string>>>;

const keys = String.raw;

/** What a keyboard's own keys do, in every keymap. */
const COMMON: Table = {
  'accept-line': keys`\r \n`,
  'insert-newline': keys`\e[13;2u \e\r`,
  abort: keys`\C-g`,
  'clear-screen': keys`\C-l`,
  'backward-char': keys`\e[D \eOD`,
  'forward-char': keys`\e[C \eOC`,
  'backward-word': keys`\e[1;5D \e[1;3D`,
  'forward-word': keys`\e[1;5C \e[1;3C`,
  'beginning-of-line': keys`\e[H \eOH \e[1~`,
  'end-of-line': keys`\e[F \eOF \e[4~`,
  'previous-history': keys`\e[A \eOA \C-p`,
  'next-history': keys`\e[B \eOB \C-n`,
  'reverse-search-history': keys`\C-r`,
  'forward-search-history': keys`\C-s`,
  'delete-char': keys`\e[3~`,
  'transpose-chars': keys`\C-t`,
  'quoted-insert': keys`\C-q \C-v`,
  'kill-word': keys`\e[3;5~ \e[3;3~`,
  'backward-kill-word': keys`\e[127;5u \e\d`,
  'unix-line-discard': keys`\C-u`,
  yank: keys`\C-y`,
  undo: keys`\C-_ \C-z`,
  redo: keys`\e[122;6u`,
  'previous-prompt': keys`\e[1;5A`,
  'next-prompt': keys`\e[1;5B`,
};

const TYPING: Table = {
  'backward-delete-char': keys`\d \C-h`,
  complete: keys`\t`,
  'menu-complete-backward': keys`\e[Z`,
  'overwrite-mode': keys`\e[2~`,
};

const EMACS: Table = {
  'beginning-of-line': keys`\C-a`,
  'end-of-line': keys`\C-e`,
  'backward-char': keys`\C-b`,
  'forward-char': keys`\C-f`,
  'backward-word': keys`\eb \e\e[D`,
  'forward-word': keys`\ef \e\e[C`,
  'character-search': keys`\C-]`,
  'character-search-backward': keys`\e\C-]`,
  'set-mark': keys`\C-@ \e\x20`,
  'exchange-point-and-mark': keys`\C-x\C-x`,
  'clear-display': keys`\e\C-l`,
  'beginning-of-history': keys`\e<`,
  'end-of-history': keys`\e>`,
  'history-search-backward': keys`\e[5~`,
  'history-search-forward': keys`\e[6~`,
  'non-incremental-reverse-search-history': keys`\ep`,
  'non-incremental-forward-search-history': keys`\en`,
  'operate-and-get-next': keys`\C-o \C-xo`,
  'yank-last-arg': keys`\e. \e_`,
  'yank-nth-arg': keys`\e\C-y`,
  'history-expand-line': keys`\e^`,
  'delete-char-or-eof': keys`\C-d`,
  'tab-insert': keys`\e\t`,
  'transpose-chars': keys`\C-xt`,
  'transpose-words': keys`\et`,
  'upcase-word': keys`\eu`,
  'downcase-word': keys`\el`,
  'capitalize-word': keys`\ec`,
  'insert-comment': keys`\e#`,
  'delete-horizontal-space': keys`\e\\`,
  'kill-line': keys`\C-k`,
  'backward-kill-line': keys`\C-x\d`,
  'kill-word': keys`\ed`,
  'backward-kill-word': keys`\e\C-h`,
  'unix-word-rubout': keys`\C-w \C-xw`,
  'yank-pop': keys`\ey`,
  undo: keys`\C-x\C-u`,
  redo: keys`\e\C-_`,
  'revert-line': keys`\er \e\C-r`,
  'digit-argument': keys`\e0 \e1 \e2 \e3 \e4 \e5 \e6 \e7 \e8 \e9 \e-`,
  'possible-completions': keys`\e? \e=`,
  'insert-completions': keys`\e*`,
  'start-kbd-macro': keys`\C-x(`,
  'end-kbd-macro': keys`\C-x)`,
  'call-last-kbd-macro': keys`\C-xe`,
  abort: keys`\C-x\C-g \e\C-g`,
  'vi-editing-mode': keys`\e\C-j`,
};

/** Where getline has a meaning of its own for a key. */
const GETLINE: Table = {
  'getline-backward-word': keys`\eb \e\e[D \e[1;5D \e[1;3D`,
  'getline-forward-word': keys`\ef \e\e[C \e[1;5C \e[1;3C`,
  'getline-reverse-search': keys`\C-r`,
  'getline-forward-search': keys`\C-s`,
  'getline-transpose-chars': keys`\C-t \C-xt`,
  'getline-tab': keys`\t`,
  'getline-kill-line': keys`\C-k`,
  'getline-kill-whole-line': keys`\C-u`,
  'getline-yank': keys`\C-y`,
  'overwrite-mode': keys`\C-o`,
};

const VI: Table = {
  'vi-movement-mode': keys`\e`,
  'vi-eof-maybe': keys`\C-d`,
  'vi-unix-word-rubout': keys`\C-w \e[127;5u \e\d`,
  'transpose-chars': keys`\C-xt`,
};

const VI_INSERT: Table = {
  'menu-complete': keys`\C-n \C-xn`,
  'menu-complete-backward': keys`\C-p`,
};

const VI_COMMAND: Table = {
  'vi-insertion-mode': 'i',
  'vi-insert-beg': 'I',
  'vi-append-mode': 'a',
  'vi-append-eol': 'A',
  'vi-arg-digit': '1 2 3 4 5 6 7 8 9',
  'backward-char': keys`h \C-h \d`,
  'forward-char': keys`l \x20`,
  'beginning-of-line': '0',
  'vi-first-print': '^',
  'end-of-line': '$',
  'vi-column': '|',
  'vi-next-word': 'w W',
  'vi-prev-word': 'b B',
  'vi-end-word': 'e E',
  'vi-char-search': 'f F t T ; ,',
  'vi-match': '%',
  'vi-set-mark': 'm',
  'vi-goto-mark': '`',
  'vi-delete': 'x',
  'vi-rubout': 'X',
  'vi-delete-to': 'd D',
  'vi-change-to': 'c C',
  'vi-yank-to': 'y Y',
  'vi-subst': 's S',
  'vi-change-char': 'r',
  'vi-replace': 'R',
  'vi-change-case': '~',
  'vi-put': 'p P',
  'vi-redo': '.',
  undo: 'u',
  'revert-line': 'U',
  'kill-line': keys`\C-k`,
  'previous-history': 'k -',
  'next-history': 'j +',
  'fetch-history': 'G',
  'vi-search': '/ ?',
  'vi-search-again': 'n N',
  'vi-yank-arg': '_',
  'insert-comment': '#',
  'vi-complete': keys`\\ * =`,
  'emacs-editing-mode': keys`\C-e`,
};

/** Each keymap's tables. A later one takes a key from an earlier one. */
export const DEFAULT_TABLES: Readonly<Record<TableName, readonly Table[]>> = {
  getline: [COMMON, TYPING, EMACS, GETLINE],
  emacs: [COMMON, TYPING, EMACS],
  'vi-insert': [COMMON, TYPING, VI, VI_INSERT],
  'vi-command': [COMMON, VI, VI_COMMAND],
};
