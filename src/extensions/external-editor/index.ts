/** Hands the line to the host's editor, and runs what comes back. */
import { setLine } from '../../editor/changes.js';
import { ask, bell, emit } from '../../editor/effects.js';
import type { Command, Overlay } from '../../editor/state.js';
import type { Extension } from '../../session/extension.js';

/** Keys wait while it shows, so it has none to handle. */
const WAITING: Overlay = {
  key: () => undefined,
  view: () => ({ panel: { items: [], selected: -1, status: 'Waiting for the editor. Ctrl+C cancels.' } }),
};

const editAndExecute: Command = (state, { env }) => {
  if (!env.canEdit) return bell(state);
  return ask(
    { ...state, overlay: WAITING },
    {
      hasNoTimeLimit: true,
      run: (host) => host.edit(state.text),
      apply(current, text) {
        if (text === undefined) return current;
        return emit(setLine(current, { text, cursor: text.length }), {
          type: 'accept',
          force: true,
          verbatim: true,
        });
      },
    },
  );
};

export const externalEditor: Extension = {
  editor: {
    commands: { 'edit-and-execute-command': editAndExecute },
    aliases: { 'vi-edit-and-execute-command': 'edit-and-execute-command' },
    keys: {
      emacs: { 'edit-and-execute-command': String.raw`\C-x\C-e` },
      'vi-command': { 'edit-and-execute-command': 'v' },
    },
  },
};
