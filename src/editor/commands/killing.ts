/** The kill ring, and the commands that fill it and take from it. */
import { MAX_LINE_LENGTH } from '../../history/limits.js';
import { detached, insert, replace } from '../changes.js';
import { after } from '../graphemes.js';
import { bell, keymapOf, moveTo, remember, type Call, type Command, type EditorState } from '../state.js';
import { between, byWords, fieldStart, rowEnd, rowStart, skipBack, stride, type Stride } from '../text.js';
import { markOf } from './motion.js';

const RING_SIZE = 10;

/** Saves the text between the cursor and `end`. Except in vi, it joins what was killed just before. */
export function copy(state: EditorState, end: number, { streak, config }: Call): EditorState {
  const { from, to } = between(state.cursor, end);
  const piece = detached(state.text.slice(from, to));
  const { kills } = state.memory;
  const [newest = '', ...older] = kills;
  const joins =
    streak?.type === 'kill' &&
    keymapOf(state, config) !== 'vi' &&
    newest.length + piece.length <= MAX_LINE_LENGTH;
  const ring = joins ? [end < state.cursor ? piece + newest : newest + piece, ...older] : [piece, ...kills];
  return { ...remember(state, { kills: ring.slice(0, RING_SIZE), killIndex: 0 }), streak: { type: 'kill' } };
}

export function kill(state: EditorState, end: number, call: Call): EditorState {
  if (end === state.cursor) return state;
  const { from, to } = between(state.cursor, end);
  return replace(copy(state, end, call), from, to, '');
}

function killing(reach: (state: EditorState, count: number) => number): Command {
  return (state, call) => {
    const end = reach(state, call.count);
    if (end === 0 && state.cursor === 0) return state;
    return { ...kill(state, end, call), mark: Math.min(state.cursor, end) };
  };
}

export function killingBack(step: Stride): Command {
  return killing((state, count) => stride(state, Math.max(count, 1), step));
}

/** At the end of a row, it takes the line break. */
export const killLine: Command = (state, call) => {
  const end = call.count < 0 ? rowStart(state) : Math.max(rowEnd(state), after(state.text, state.cursor));
  return { ...kill(state, end, call), mark: Math.min(state.cursor, end) };
};

export const killToRowStart = killing(rowStart);
export const killWord = killing(byWords);
export const killField = killingBack(fieldStart);
export const killFilename = killingBack((text, index) =>
  skipBack(text, skipBack(text, index, /^[\s/]/), /^[^\s/]/),
);

export const killWholeLine: Command = (state, call) => kill(moveTo(state, 0), state.text.length, call);
export const killRegion: Command = (state, call) => kill(state, markOf(state), call);
export const copyRegion: Command = (state, call) => copy(state, markOf(state), call);

export const copyWord: Command = (state, call) => {
  const cursor = byWords(state, call.count);
  const end = byWords({ text: state.text, cursor }, -call.count);
  return moveTo(copy(moveTo(state, end), cursor, call), state.cursor);
};

/** In getline each kill stands alone. */
export function alone(command: Command): Command {
  return (state, call) => command(state, { ...call, streak: undefined });
}

export function killed({ memory }: EditorState): string | undefined {
  return memory.kills[memory.killIndex];
}

export function yanking(put: typeof insert): Command {
  return (state) => {
    const text = killed(state);
    if (text === undefined) return bell(state);
    const next = put(state, text);
    return { ...next, mark: state.cursor, streak: { type: 'yank', from: state.cursor, to: next.cursor } };
  };
}

export const yank = yanking(insert);

export const yankPop: Command = (state, call) => {
  if (call.streak?.type !== 'yank') return bell(state);
  const { kills, killIndex } = state.memory;
  const without = replace(state, call.streak.from, call.streak.to, '');
  return yank(remember(without, { killIndex: (killIndex + 1) % kills.length }), call);
};
