/** Every edit of the text goes through here, which checks the limit and keeps what undo needs. */
import { checkLength } from '../history/limits.js';
import type { Line, LineChange } from './contract.js';
import { bell, report } from './effects.js';
import { floor } from './graphemes.js';
import { moveTo, type Change, type Command, type EditorState } from './state.js';

/** As in Readline, one undo takes back at most this many typed characters. */
const TYPING_RUN = 20;

/** A slice keeps the whole of the string that it was cut from alive. This copy does not. */
export function detached(slice: string): string {
  return ` ${slice}`.slice(1);
}

function splice(state: EditorState, from: number, to: number, inserted: string): EditorState {
  const text = state.text.slice(0, from) + inserted + state.text.slice(to);
  return { ...state, text, cursor: from + inserted.length, mark: Math.min(state.mark, text.length) };
}

/** Replaces a range, and leaves the cursor after the new text. */
export function replace(state: EditorState, from: number, to: number, inserted: string): EditorState {
  if (from === to && !inserted) return { ...state, cursor: from };
  checkLength(state.text.length - (to - from) + inserted.length);
  const removed = detached(state.text.slice(from, to));
  const done = { from, removed, inserted, joined: state.joining, below: state.done };
  return { ...splice(state, from, to, inserted), done, undone: undefined, joining: true };
}

export function insert(state: EditorState, text: string): EditorState {
  const next = replace(state, state.cursor, state.cursor, text);
  const { done } = state;
  const extendsRun =
    done &&
    next.done &&
    text.length === 1 &&
    text < '\x80' &&
    !done.removed &&
    !done.sealed &&
    done.joined === state.joining &&
    done.from + done.inserted.length === state.cursor &&
    done.inserted.length < TYPING_RUN;
  return extendsRun ? { ...next, done: { ...done, inserted: done.inserted + text } } : next;
}

/** Keeps what is typed next out of the last undo step. */
export function seal(state: EditorState): EditorState {
  return { ...state, done: state.done && { ...state.done, sealed: true }, joining: false };
}

/** Replaces the whole line, as an edit of only the part that differs. */
export function setLine(state: EditorState, { text, cursor }: Line): EditorState {
  const old = state.text;
  if (text !== old) {
    const shorter = Math.min(old.length, text.length);
    let head = 0;
    let tail = 0;
    while (head < shorter && old[head] === text[head]) head++;
    while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    state = seal(replace(state, head, old.length - tail, detached(text.slice(head, text.length - tail))));
  }
  return { ...state, cursor: floor(text, Math.trunc(cursor)) };
}

/** Runs a host's callback and applies the change that it returns. If it throws, the line is unchanged. */
export function askHost(state: EditorState, ask: () => LineChange): EditorState {
  try {
    const answer = ask();
    const { text = state.text, cursor } = typeof answer === 'string' ? { text: answer } : (answer ?? {});
    if (typeof text !== 'string') throw new TypeError('the text of a line must be a string');
    return setLine(state, { text, cursor: cursor ?? (text === state.text ? state.cursor : text.length) });
  } catch (error) {
    return report(state, error);
  }
}

/** Reverses the top steps of one stack, and pushes their opposites onto the other. */
function rewind(state: EditorState, source: 'done' | 'undone', steps: number): EditorState {
  const target = source === 'done' ? 'undone' : 'done';
  for (let joined = false; steps > 0;) {
    const change = state[source];
    if (!change) return steps === Infinity ? state : bell(state);
    const { from, removed, inserted, below } = change;
    const opposite: Change = { from, removed: inserted, inserted: removed, joined, below: state[target] };
    state = { ...splice(state, from, from + inserted.length, removed), [source]: below, [target]: opposite };
    joined = change.joined;
    if (!joined) steps--;
  }
  return state;
}

export function undoSteps(state: EditorState, steps: number): EditorState {
  return { ...rewind(state, 'done', steps), joining: false };
}

export const undo: Command = (state, { count }) => undoSteps(state, count);

export const redo: Command = (state, { count }) => ({ ...rewind(state, 'undone', count), joining: false });

export const revertLine: Command = (state) => {
  if (!state.done) return bell(state);
  const reverted = undoSteps(state, Infinity);
  return state.commandMode ? moveTo(reverted, 0) : reverted;
};
