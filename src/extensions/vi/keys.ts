import type { Keys } from '../../editor/feature.js';

const keys = String.raw;

const BOTH_MODES: Keys = {
  'vi-movement-mode': keys`\e`,
  'vi-eof-maybe': keys`\C-d`,
  'vi-unix-word-rubout': keys`\C-w \e[127;5u \e\d`,
  'transpose-chars': keys`\C-xt`,
};

const COMMAND_MODE: Keys = {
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
  'vi-yank-arg': '_',
  'insert-comment': '#',
  'emacs-editing-mode': keys`\C-e`,
};

export const VI_KEYS: Readonly<Record<string, Keys>> = {
  vi: BOTH_MODES,
  'vi-command': COMMAND_MODE,
  emacs: { 'vi-editing-mode': keys`\e\C-j` },
};
