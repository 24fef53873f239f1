/** Shows the editing mode before the prompt, if the inputrc sets `show-mode-in-prompt`. */
import { keymapOf } from '../../editor/config.js';
import type { CursorShape } from '../../editor/contract.js';
import { CURSOR_SHAPE } from '../../escapes/output.js';
import type { Extension } from '../../session/extension.js';

/** By the number in the sequence. Whether the cursor blinks is left to the terminal's option. */
const SHAPES: readonly CursorShape[] = ['default', 'block', 'block', 'underline', 'underline', 'bar', 'bar'];

export const modeString: Extension = {
  editor: {
    decorate(view, state, config) {
      if (!config.showModeInPrompt) return view;
      const { mode } = keymapOf(state, config);
      const viString = mode === 'command' ? config.viCmdModeString : config.viInsModeString;
      const text = mode ? viString : config.emacsModeString;
      const shape = SHAPES[Number(CURSOR_SHAPE.exec(text)?.[1])];
      return { ...view, modeString: text, cursorShape: shape && !state.overwrite ? shape : view.cursorShape };
    },
  },
};
