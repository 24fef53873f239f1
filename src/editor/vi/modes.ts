/** Going between vi's modes, and doing the last change again. */
import { detached } from '../changes.js';
import { type } from '../commands/editing.js';
import { before } from '../graphemes.js';
import { bell, remember, type Command, type EditorState, type Repeatable } from '../state.js';
import { rowStart } from '../text.js';

export function startInserting(state: EditorState, cursor = state.cursor, covered?: string): EditorState {
  return {
    ...state,
    cursor,
    commandMode: false,
    overwrite: covered !== undefined,
    insertion: { from: cursor, covered },
  };
}

export const enterCommandMode: Command = (state) => {
  const { text, cursor, insertion, memory } = state;
  if (state.commandMode) return state;
  if (insertion && memory.lastChange) {
    const typed = detached(text.slice(insertion.from, cursor));
    state = remember(state, { lastChange: { ...memory.lastChange, typed } });
  }
  const back = cursor > rowStart(state) ? before(text, cursor) : cursor;
  return { ...state, cursor: back, commandMode: true, overwrite: false, insertion: undefined };
};

/** Makes a command the one that `.` repeats, with the keys that it goes on to read. */
export function repeatable(command: Command): Command {
  const follow = (state: EditorState, change: Repeatable): EditorState => {
    const { capture } = state;
    if (!capture) return remember(state, { lastChange: change });
    return {
      ...state,
      capture: (next, call) => follow(capture(next, call), { ...change, keys: [...change.keys, call.key] }),
    };
  };
  return (state, call) => {
    const { key, count, explicit } = call;
    return follow(command(state, call), { command, key, count, explicit, keys: [], typed: '' });
  };
}

export const repeatChange: Command = (state, call) => {
  const { lastChange } = state.memory;
  if (!lastChange) return bell(state);
  const { count, explicit } = call.explicit ? call : lastChange;
  let next = lastChange.command(state, { ...call, key: lastChange.key, count, explicit });
  for (const key of lastChange.keys) {
    next = next.capture?.({ ...next, capture: undefined }, { ...call, key }) ?? next;
  }
  if (!next.commandMode) next = enterCommandMode(type(next, lastChange.typed), call);
  return remember(next, { lastChange: { ...lastChange, count, explicit } });
};
