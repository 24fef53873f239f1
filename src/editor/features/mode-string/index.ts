/** Shows the editing mode before the prompt, if the inputrc sets `show-mode-in-prompt`. */
import { CURSOR_SHAPE } from '../../../escapes/output.js';
import { keymapOf } from '../../config.js';
import type { CursorShape } from '../../contract.js';
import type { Feature } from '../../feature.js';

/** By the number in the sequence. Whether the cursor blinks is left to the terminal's option. */
const SHAPES: readonly CursorShape[] = ['default', 'block', 'block', 'underline', 'underline', 'bar', 'bar'];

export const modeString: Feature = {
  decorate(view, state, config) {
    if (!config.showModeInPrompt) return view;
    const { mode } = keymapOf(state, config);
    const viString = mode === 'command' ? config.viCmdModeString : config.viInsModeString;
    const text = mode ? viString : config.emacsModeString;
    const shape = SHAPES[Number(CURSOR_SHAPE.exec(text)?.[1])];
    return { ...view, modeString: text, cursorShape: shape && !state.overwrite ? shape : view.cursorShape };
  },
};
