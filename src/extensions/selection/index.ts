/** Selects text as a text field does. It is in the first load, since a selection decides whether Ctrl+C copies or interrupts. */
import { ceiling, floor } from '../../editor/graphemes.js';
import { moveTo } from '../../editor/state.js';
import type { Extension } from '../../session/extension.js';
import { ACTIONS } from './actions.js';
import { EXTENDING } from './extending.js';
import { selectedRange, selection } from './selection.js';

const keys = String.raw;

export const selecting: Extension = {
  editor: {
    commands: EXTENDING,

    keys: {
      common: {
        'select-backward-char': keys`\e[1;2D`,
        'select-forward-char': keys`\e[1;2C`,
        'select-backward-word': keys`\e[1;6D \e[1;4D`,
        'select-forward-word': keys`\e[1;6C \e[1;4C`,
        'select-previous-row': keys`\e[1;2A`,
        'select-next-row': keys`\e[1;2B`,
        'select-beginning-of-line': keys`\e[1;2H \e[1;10D`,
        'select-end-of-line': keys`\e[1;2F \e[1;10C`,
        'select-beginning-of-text': keys`\e[1;6H`,
        'select-end-of-text': keys`\e[1;6F`,
      },
    },

    around(command, name = '') {
      const action = ACTIONS.get(name);
      if (!action) return command;
      return (state, call) => {
        const range = selectedRange(call);
        return range ? action(state, range, call, command) : command(state, call);
      };
    },

    onSelect(state, { from, to }) {
      const focus = ceiling(state.text, to);
      return selection.set(moveTo(state, focus), { anchor: floor(state.text, from), focus });
    },

    decorate(view, state) {
      const range = view.text === state.text ? selectedRange(state) : undefined;
      // A block cursor would look like one more selected character.
      return range ? { ...view, selection: range, suggestion: '', cursorShape: 'bar' } : view;
    },
  },
};
