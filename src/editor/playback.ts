/** Plays keys as if they were typed. Macros use it, both recorded ones and those of an inputrc. */
import type { EditorState, Playback } from './state.js';

const MAX_DEPTH = 16;

/** The most work that one real key may cause. A played key counts as 1, and as more on a long line. */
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
  const playbackWork = state.playbackWork + 1 + state.text.length / CHARACTERS_PER_UNIT_OF_WORK;
  if (playbackWork > MAX_WORK) throw new RangeError('the macro runs past the limit of 200,000 steps');
  return [
    { ...state, playbackWork, playback: { ...playback, played: played + 1 } },
    keys[played % keys.length] ?? '',
  ];
}
