import { bell } from '../../editor/effects.js';
import { memoryField } from '../../editor/fields.js';
import { CTRL_C } from '../../editor/keys.js';
import { isInMacro, play } from '../../editor/playback.js';
import type { Command, EditorState } from '../../editor/state.js';

/** The keys so far, newest first. A key is added without a copy of the others. */
interface Recording {
  readonly keys: readonly string[];
  readonly earlier?: Recording;
}

const draftMacro = memoryField<Recording>('macros.draft');
const lastMacro = memoryField<readonly string[]>('macros.last');

function keysOf(recording: Recording): string[] {
  const parts: (readonly string[])[] = [];
  for (let part: Recording | undefined = recording; part; part = part.earlier) parts.push(part.keys);
  return parts.reverse().flat();
}

function record(state: EditorState, keys: readonly string[]): EditorState {
  const earlier = draftMacro.get(state);
  return earlier ? draftMacro.set(state, { keys, earlier }) : state;
}

/** With an argument, it plays the last macro and adds to it. */
const startMacro: Command = (state, { explicit }) => {
  if (draftMacro.get(state)) return bell(draftMacro.set(state, undefined));
  const keys = (explicit && lastMacro.get(state)) || [];
  return play(draftMacro.set(state, { keys }), keys);
};

const endMacro: Command = (state, { count }) => {
  const draft = draftMacro.get(state);
  if (!draft) return bell(state);
  const keys = keysOf(draft);
  return play(lastMacro.set(draftMacro.set(state, undefined), keys), keys, count - 1);
};

const callMacro: Command = (state, { count }) => {
  const keys = lastMacro.get(state);
  return keys && !draftMacro.get(state) ? play(state, keys, count) : bell(state);
};

export const COMMANDS = {
  'start-kbd-macro': startMacro,
  'end-kbd-macro': endMacro,
  'call-last-kbd-macro': callMacro,
};

export function onKeys(state: EditorState, keys: readonly string[], name: string | undefined): EditorState {
  if (name === 'abort' || keys[0] === CTRL_C) return draftMacro.set(state, undefined);
  const isLeftOut = isInMacro(state) || name === 'end-kbd-macro' || name === 'call-last-kbd-macro';
  return isLeftOut ? state : record(state, keys);
}
