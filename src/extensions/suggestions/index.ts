/** Shows the rest of an earlier line after the cursor. Moving into it accepts it. */
import { insert, seal } from '../../editor/changes.js';
import { isTyped, type Command } from '../../editor/state.js';
import { shownSuggestion } from '../../editor/view.js';
import type { Extension } from '../../session/extension.js';

/** How much of the suggestion a motion accepts, given how far it would move into it. */
type Share = (distance: number) => number;

const all: Share = () => Infinity;
const allIfForward: Share = (distance) => (distance > 0 ? Infinity : 0);
const asFarAsItMoves: Share = (distance) => distance;

const SHARES: Readonly<Record<string, Share>> = {
  'end-of-line': all,
  'forward-char': allIfForward,
  'backward-char': allIfForward,
  'forward-word': asFarAsItMoves,
  'backward-word': asFarAsItMoves,
  'shell-forward-word': asFarAsItMoves,
  'getline-forward-word': asFarAsItMoves,
  'getline-backward-word': asFarAsItMoves,
};

function accepting(motion: Command, share: Share, direction: number): Command {
  return (state, call) => {
    // Looking for a suggestion may have to wait for the history to load, so a move to the left does not look.
    const mayAccept = share === all || call.count * direction > 0;
    const suggestion = mayAccept && shownSuggestion(state, call);
    if (!suggestion) return motion(state, call);
    const length = share(motion({ ...state, text: state.text + suggestion }, call).cursor - state.cursor);
    return length > 0 ? seal(insert(state, suggestion.slice(0, length))) : motion(state, call);
  };
}

export const suggestions: Extension = {
  editor: {
    around(command, name = '') {
      const share = SHARES[name];
      return share ? accepting(command, share, name.includes('backward') ? -1 : 1) : command;
    },

    decorate(shown, state, _config, env) {
      const { text, cursor, commandMode, overlay } = state;
      const isTyping = cursor === text.length && !commandMode && isTyped(state);
      const showsOnlyTheLine = !overlay && !shown.prompt && !shown.marked && shown.text === text;
      return isTyping && showsOnlyTheLine && !env.masked
        ? { ...shown, suggestion: env.suggest(text) }
        : shown;
    },
  },
};
