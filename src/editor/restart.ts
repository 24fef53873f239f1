import { INITIAL_STATE, type EditorState } from './state.js';

/** Keeps the text and the keys that are yet to be read. Forgets the rest, such as kills, macros and searches. */
export function restartLine({ text, cursor, playback }: EditorState): EditorState {
  return { ...INITIAL_STATE, text, cursor, playback };
}
