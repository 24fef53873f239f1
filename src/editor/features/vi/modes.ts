/** Going between vi's modes, and doing the last change again. */
import { detached, seal } from '../../changes.js';
import { repeated, type } from '../../commands/editing.js';
import { bell, moveTo, remember, type Command, type EditorState, type Repeatable } from '../../state.js';
import { alongRow } from '../../text.js';

export function startInserting(state: EditorState, cursor = state.cursor, covered?: string): EditorState {
  return {
    ...seal(state),
    joining: state.joining,
    cursor,
    commandMode: false,
    overwrite: covered !== undefined,
    insertion: { from: cursor, covered },
  };
}

export const insertHere: Command = (state) => startInserting(state);

export const enterCommandMode: Command = (state) => {
  const { text, cursor, insertion, memory } = state;
  if (state.commandMode) return state;
  // Until there has been a change, `.` repeats the typing that the line began with.
  const change = memory.lastChange ?? { command: insertHere, key: 'i', count: 1, explicit: false, keys: [] };
  if (insertion || !memory.lastChange) {
    const typed = detached(text.slice(insertion?.from, cursor));
    state = remember(state, { lastChange: { ...change, typed } });
  }
  // As POSIX has it, undo goes back no further than to the line as it was first typed.
  if (!state.hasCommanded) state = { ...state, hasCommanded: true, done: undefined, undone: undefined };
  return { ...state, cursor: alongRow(state, -1), commandMode: true, overwrite: false, insertion: undefined };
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
  if (!next.commandMode) {
    const typed = type(next, repeated(lastChange.typed, /^[ia]$/i.test(lastChange.key) ? count : 1));
    next = enterCommandMode(typed, call);
    // Readline leaves the cursor after the text of a repeated change, and on that of a repeated insertion.
    if (/^[cs]$/i.test(lastChange.key)) next = moveTo(next, typed.cursor);
  }
  return remember(next, { lastChange: { ...lastChange, count, explicit } });
};
