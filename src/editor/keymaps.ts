/** The default keys of the core's commands, in layers that the keymaps share. Features add to the layers. */
import type { KeymapSpec } from './config.js';
import type { Keys } from './feature.js';

const keys = String.raw;

/** In every keymap. The modifier 9 is a Mac's Cmd, and 10 is that with Shift. */
const COMMON: Keys = {
  'accept-line': keys`\r \n`,
  'insert-newline': keys`\e[13;2u \e\r`,
  abort: keys`\C-g`,
  'clear-screen': keys`\C-l`,
  'backward-char': keys`\e[D \eOD`,
  'forward-char': keys`\e[C \eOC`,
  'backward-word': keys`\e[1;5D \e[1;3D`,
  'forward-word': keys`\e[1;5C \e[1;3C`,
  'beginning-of-line': keys`\e[H \eOH \e[1~ \e[1;9D`,
  'end-of-line': keys`\e[F \eOF \e[4~ \e[1;9C`,
  'beginning-of-text': keys`\e[1;5H`,
  'end-of-text': keys`\e[1;5F`,
  'previous-history': keys`\e[A \eOA \C-p`,
  'next-history': keys`\e[B \eOB \C-n`,
  'delete-char': keys`\e[3~`,
  'transpose-chars': keys`\C-t`,
  'quoted-insert': keys`\C-q \C-v`,
  'kill-word': keys`\e[3;5~ \e[3;3~`,
  'backward-kill-word': keys`\e[127;5u \e\d`,
  'unix-line-discard': keys`\C-u \e[127;9u`,
  yank: keys`\C-y`,
  undo: keys`\C-_ \C-z \e[122;9u`,
  redo: keys`\e[122;6u \e[122;10u`,
  'clear-display': keys`\e[107;9u`,
  'previous-prompt': keys`\e[1;5A`,
  'next-prompt': keys`\e[1;5B`,
};

/** In every keymap in which keys type text. */
const TYPING: Keys = {
  'backward-delete-char': keys`\d \C-h`,
  complete: keys`\t`,
  'overwrite-mode': keys`\e[2~`,
};

const EMACS: Keys = {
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
  abort: keys`\C-x\C-g \e\C-g`,
};

/** The keys on which getline differs from Emacs. */
const GETLINE: Keys = {
  'getline-backward-word': keys`\eb \e\e[D \e[1;5D \e[1;3D`,
  'getline-forward-word': keys`\ef \e\e[C \e[1;5C \e[1;3C`,
  'getline-transpose-chars': keys`\C-t \C-xt`,
  'getline-tab': keys`\t`,
  'getline-kill-line': keys`\C-k`,
  'getline-kill-whole-line': keys`\C-u`,
  'getline-yank': keys`\C-y`,
  'overwrite-mode': keys`\C-o`,
};

export const LAYERS = { common: COMMON, typing: TYPING, emacs: EMACS, getline: GETLINE };

export const KEYMAPS: Readonly<Record<'getline' | 'emacs', KeymapSpec>> = {
  // getline is Emacs with a few keys changed, so an inputrc's Emacs bindings apply to it too.
  getline: { layers: ['common', 'typing', 'emacs', 'getline'], section: 'emacs' },
  emacs: { layers: ['common', 'typing', 'emacs'] },
};
