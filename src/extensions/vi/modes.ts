/** Switching between vi's modes, and repeating the last change. */
import { detached, seal } from '../../editor/changes.js';
import { repeated, type } from '../../editor/commands/editing.js';
import { bell } from '../../editor/effects.js';
import { lineField, memoryField } from '../../editor/fields.js';
import { moveTo, type Call, type Command, type EditorState } from '../../editor/state.js';
import { alongRow } from '../../editor/text.js';

/** A command that `.` can repeat. */
interface Repeatable extends Pick<Call, 'key' | 'count' | 'explicit'> {
  readonly command: Command;
  /** The keys that it read after its own. */
  readonly keys: readonly string[];
  /** What was typed, if it entered insert mode. */
  readonly typed: string;
}

interface Insertion {
  readonly from: number;
  /** True after `R`. */
  readonly replaces: boolean;
}

const lastChange = memoryField<Repeatable>('vi.change');
const lastInsertion = lineField<Insertion>('vi.insertion');
/** True once command mode was entered at this prompt. */
export const hasCommanded = lineField<true>('vi.commanded');

/** Set from a command that enters insert mode until Escape. All of that is one undo step. */
export function openInsertion(state: EditorState): Insertion | undefined {
  return state.undoGroup ? lastInsertion.get(state) : undefined;
}

export function startInserting(state: EditorState, cursor = state.cursor, replaces = false): EditorState {
  return {
    ...lastInsertion.set(seal(state), { from: cursor, replaces }),
    joining: state.joining,
    undoGroup: true,
    cursor,
    commandMode: false,
    overwrite: replaces,
  };
}

export const insertHere: Command = (state) => startInserting(state);

export const enterCommandMode: Command = (state) => {
  if (state.commandMode) return state;
  const insertion = openInsertion(state);
  const previous = lastChange.get(state);
  // Until there has been a change, `.` repeats the typing that the line began with.
  const change = previous ?? { command: insertHere, key: 'i', count: 1, explicit: false, keys: [] };
  if (insertion || !previous) {
    const typed = detached(state.text.slice(insertion?.from, state.cursor));
    state = lastChange.set(state, { ...change, typed });
  }
  // As in POSIX, undo goes back no further than the line as it was first typed.
  if (!hasCommanded.get(state))
    state = { ...hasCommanded.set(state, true), done: undefined, undone: undefined };
  return { ...state, cursor: alongRow(state, -1), commandMode: true, overwrite: false, undoGroup: false };
};

/** Makes a command the one that `.` repeats, with the keys that it reads afterwards. */
export function repeatable(command: Command): Command {
  const follow = (state: EditorState, change: Repeatable): EditorState => {
    const { capture } = state;
    if (!capture) return lastChange.set(state, change);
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
  const change = lastChange.get(state);
  if (!change) return bell(state);
  const { count, explicit } = call.explicit ? call : change;
  let next = change.command(state, { ...call, key: change.key, count, explicit });
  for (const key of change.keys) {
    next = next.capture?.({ ...next, capture: undefined }, { ...call, key }) ?? next;
  }
  if (!next.commandMode) {
    const typed = type(next, repeated(change.typed, /^[ia]$/i.test(change.key) ? count : 1));
    next = enterCommandMode(typed, call);
    // Readline leaves the cursor after the text of a repeated change, and on that of a repeated insertion.
    if (/^[cs]$/i.test(change.key)) next = moveTo(next, typed.cursor);
  }
  return lastChange.set(next, { ...change, count, explicit });
};
