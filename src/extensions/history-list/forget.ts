/** Deleting a line from the history, in all its copies. */
import { setLine } from '../../editor/changes.js';
import { isRecalled, show } from '../../editor/commands/history.js';
import { ask, bell } from '../../editor/effects.js';
import { parkedAt } from '../../editor/parked.js';
import { DRAFT, type Command, type EditorState } from '../../editor/state.js';
import { shownSuggestion } from '../../editor/view.js';
import { justForgot } from './index.js';

/** Entries are about to change their positions. So the line becomes the draft, and undo leads to the earlier one. */
function asDraft(state: EditorState): EditorState {
  const { text, cursor, position, parked } = state;
  const draft = { ...state, position: DRAFT, parked: {} };
  if (position === DRAFT) return draft;
  return setLine({ ...draft, ...parkedAt(parked, DRAFT), joining: false }, { text, cursor });
}

export function forgetting(
  state: EditorState,
  line: string,
  then: (state: EditorState) => EditorState,
): EditorState {
  return ask(state, {
    hasNoTimeLimit: true,
    run: (host) => host.forget(line),
    apply: (current) => then(asDraft(current)),
  });
}

/** Forgets the recalled entry, if it is as it was, or else the suggested one. */
export const forgetEntry: Command = (state, call) => {
  const { env } = call;
  const announce = (current: EditorState): EditorState => justForgot.set(current, true);
  if (isRecalled(state, env)) return forgetting(show(state, DRAFT, env) ?? state, state.text, announce);
  const suggestion = shownSuggestion(state, call);
  return suggestion ? forgetting(state, state.text + suggestion, announce) : bell(state);
};
