/** The kill ring, and the commands that fill it and take from it. */
import { MAX_LINE_LENGTH } from '../../history/limits.js';
import { detached, insert, replace } from '../changes.js';
import { bell } from '../effects.js';
import { carryField } from '../fields.js';
import { after } from '../graphemes.js';
import { moveTo, remember, type Call, type Command, type EditorState } from '../state.js';
import {
  between,
  byWords,
  fieldStart,
  rowEnd,
  rowStart,
  skipBack,
  stride,
  type Range,
  type Reach,
  type Stride,
} from '../text.js';
import { markOf } from './motion.js';

const RING_SIZE = 10;

const justKilled = carryField<true>();
export const justYanked = carryField<Range>();

/** Saves the text between the cursor and `end`. It joins a kill that came just before. */
export function copy(state: EditorState, end: number, call: Call): EditorState {
  const { from, to } = between(state.cursor, end);
  const piece = detached(state.text.slice(from, to));
  const { kills } = state.memory;
  const [newest = '', ...older] = kills;
  const joins = justKilled.get(call) && newest.length + piece.length <= MAX_LINE_LENGTH;
  const ring = joins ? [end < state.cursor ? piece + newest : newest + piece, ...older] : [piece, ...kills];
  return justKilled.set(remember(state, { kills: ring.slice(0, RING_SIZE), killIndex: 0 }), true);
}

export function kill(state: EditorState, end: number, call: Call): EditorState {
  if (end === state.cursor) return state;
  const { from, to } = between(state.cursor, end);
  return replace(copy(state, end, call), from, to, '');
}

export function killing(reach: Reach): Command {
  return (state, call) => {
    const end = reach(state, call.count);
    if (end === 0 && state.cursor === 0) return state;
    return { ...kill(state, end, call), mark: Math.min(state.cursor, end) };
  };
}

export function killingBack(step: Stride): Command {
  return killing((state, count) => stride(state, Math.max(count, 1), step));
}

/** At the end of a row, it kills the line break. */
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

/** The same command, but what it kills never joins the previous kill. */
export function withoutJoining(command: Command): Command {
  return (state, call) => command(state, justKilled.get(call) ? { ...call, carry: undefined } : call);
}

export function killed({ memory }: EditorState): string | undefined {
  return memory.kills[memory.killIndex];
}

export function yanking(put: typeof insert): Command {
  return (state) => {
    const text = killed(state);
    if (text === undefined) return bell(state);
    const next = put(state, text);
    return justYanked.set({ ...next, mark: state.cursor }, { from: state.cursor, to: next.cursor });
  };
}

export const yank = yanking(insert);

export const yankPop: Command = (state, call) => {
  const yanked = justYanked.get(call);
  if (!yanked) return bell(state);
  const { kills, killIndex } = state.memory;
  const without = replace(state, yanked.from, yanked.to, '');
  return yank(remember(without, { killIndex: (killIndex + 1) % kills.length }), call);
};
