/** Recording and playing keys. */
import { bell, remember, type Command, type EditorState, type Playback } from './state.js';

const MAX_DEPTH = 16;

/** What the macros that one key sets off may do in all. A key counts for more on a long line. */
const MAX_WORK = 200_000;
const CHARACTERS_PER_UNIT_OF_WORK = 1000;

export function play(state: EditorState, keys: readonly string[], rounds = 1): EditorState {
  const caller = state.playback;
  const depth = (caller?.depth ?? 0) + 1;
  if (depth > MAX_DEPTH) throw new RangeError('macros call macros deeper than the limit of 16');
  return { ...state, playback: { keys, played: 0, total: keys.length * rounds, depth, caller } };
}

/** The innermost macro that has keys left. */
export function unfinished(playback: Playback | undefined): Playback | undefined {
  while (playback && playback.played >= playback.total) playback = playback.caller;
  return playback;
}

/** Takes a macro's next key. */
export function takeKey(state: EditorState, playback: Playback): [EditorState, string] {
  const { keys, played } = playback;
  const macroWork = state.macroWork + 1 + state.text.length / CHARACTERS_PER_UNIT_OF_WORK;
  if (macroWork > MAX_WORK) throw new RangeError('the macro runs past the limit of 200,000 steps');
  return [
    { ...state, macroWork, playback: { ...playback, played: played + 1 } },
    keys[played % keys.length] ?? '',
  ];
}

/** Adds keys that the user has pressed to the macro that is being recorded. */
export function record(state: EditorState, keys: readonly string[]): EditorState {
  const { recording } = state.memory;
  return recording && !state.playback ? remember(state, { recording: [...recording, ...keys] }) : state;
}

/** With an argument, it plays the last macro and adds to it. */
export const startMacro: Command = (state, { explicit }) => {
  const { recording, macro = [] } = state.memory;
  if (recording) return bell(remember(state, { recording: undefined }));
  return explicit ? play(remember(state, { recording: macro }), macro) : remember(state, { recording: [] });
};

export const endMacro: Command = (state, { count }) => {
  const { recording } = state.memory;
  if (!recording) return bell(state);
  return play(remember(state, { macro: recording, recording: undefined }), recording, count - 1);
};

export const callMacro: Command = (state, { count }) => {
  const { macro, recording } = state.memory;
  return macro && !recording ? play(state, macro, count) : bell(state);
};
