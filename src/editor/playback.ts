/** Plays keys as if they were typed: those of macros, and those that a sequence has left over. */
import type { EditorState, Playback } from './state.js';

const MAX_DEPTH = 16;

/** The most work that one real key may cause. A played key counts as 1, and as more on a long line. */
const MAX_WORK = 200_000;

/** How long a line adds 1 to that. Any key may scan the line, but typing or deleting a character only copies it. */
const CHARACTERS_SCANNED = 1000;
const CHARACTERS_COPIED = 20_000;

export function play(state: EditorState, keys: readonly string[], rounds = 1): EditorState {
  const caller = state.playback;
  const depth = (caller?.depth ?? 0) + 1;
  if (depth > MAX_DEPTH) throw new RangeError('macros call macros deeper than the limit of 16');
  return { ...state, playback: { keys, played: 0, total: keys.length * rounds, depth, caller } };
}

/** Puts keys back, to be read next. A macro that starts afterwards plays before them. */
export function unread(state: EditorState, keys: readonly string[]): EditorState {
  if (keys.length === 0) return state;
  const caller = state.playback;
  const depth = caller?.depth ?? 0;
  return {
    ...state,
    playback: { keys, played: 0, total: keys.length, depth, typed: !isInMacro(state), caller },
  };
}

/** True if the key that is being handled comes from a macro. */
export function isInMacro({ playback }: EditorState): boolean {
  return playback !== undefined && !playback.typed;
}

/** Drops the rest of every macro. Keys that the user typed are still read. */
export function stopMacros(state: EditorState): EditorState {
  let { playback } = state;
  while (playback && !playback.typed) playback = playback.caller;
  return { ...state, playback };
}

/** The innermost playback that has keys left. */
export function unfinished(playback: Playback | undefined): Playback | undefined {
  while (playback && playback.played >= playback.total) playback = playback.caller;
  return playback;
}

/** Takes the next key. */
export function takeKey(state: EditorState, playback: Playback): [EditorState, string] {
  const { keys, played } = playback;
  return [{ ...state, playback: { ...playback, played: played + 1 } }, keys[played % keys.length] ?? ''];
}

/** Adds the work of the played key that led from one state to the next. Throws past the limit. */
export function countWork({ text, playbackWork: done }: EditorState, next: EditorState): EditorState {
  const onlyCopied = Math.abs(next.text.length - text.length) === 1;
  const playbackWork = done + 1 + text.length / (onlyCopied ? CHARACTERS_COPIED : CHARACTERS_SCANNED);
  if (playbackWork > MAX_WORK) throw new RangeError('the macro runs past the limit of 200,000 steps');
  return { ...next, playbackWork };
}
