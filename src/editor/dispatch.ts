/** From a key to the command that it calls. */
import { continuesArgument, countOf, digitArgument } from './argument.js';
import { seal } from './changes.js';
import { keymapOf, type Binding, type EditorConfig, type Keymap } from './config.js';
import type { Environment } from './contract.js';
import { bell, emit } from './effects.js';
import { closedOverlay } from './fields.js';
import { before, ceiling } from './graphemes.js';
import { CTRL_C, ESCAPE, isAltKey, isPrintable, isShiftedChord, isText, PASTE } from './keys.js';
import { countWork, stopMacros, takeKey, unfinished, unread } from './playback.js';
import { heldText, idle, type Call, type Command, type EditorState } from './state.js';

/** Handles one key, pressed or played. */
export function dispatch(
  state: EditorState,
  key: string,
  config: EditorConfig,
  env: Environment,
): EditorState {
  if (key === CTRL_C) {
    return emit(notify(stopMacros(idle(state)), [key], config), { type: 'interrupt' });
  }
  config.missing?.require();
  if (key.startsWith(PASTE)) return clampCursor(pasteText(state, key.slice(PASTE.length), config, env));
  // The keymap may have been changed in the middle of the line.
  if ((state.commandMode || state.undoGroup) && !keymapOf(state, config).mode) {
    state = { ...state, commandMode: false, undoGroup: false };
  }
  return clampCursor(route(state, callOf(state, key, config, env)));
}

/** Inserts text as one undo step, unless the overlay takes it. */
export function pasteText(
  state: EditorState,
  pasted: string,
  config: EditorConfig,
  env: Environment,
): EditorState {
  const text = heldText(state) + pasted;
  const next = notify(state, [PASTE + text], config);
  return (
    state.overlay?.paste?.(next, text, env) ??
    config.paste(seal(idle(next)), callOf(state, text, config, env))
  );
}

/** Dispatches played keys until they end, or until the driver has an effect to perform first. */
export function playOn(state: EditorState, config: EditorConfig, env: Environment): EditorState {
  for (;;) {
    const playback = unfinished(state.playback);
    const waits = state.effects.some(({ type }) => type !== 'bell' || playback?.typed);
    if (!playback || waits) return playback === state.playback ? state : { ...state, playback };
    const [ready, key] = takeKey(state, playback);
    const next = dispatch(ready, key, config, env);
    state = playback.typed ? { ...next, playbackWork: 0 } : countWork(state, next);
  }
}

/** Moves the cursor to a valid place: between graphemes, and in command mode onto a character. */
export function clampCursor(state: EditorState): EditorState {
  const { text } = state;
  let cursor = ceiling(text, state.cursor);
  const isEdge = (index: number): boolean => (text[index] ?? '\n') === '\n';
  if (state.commandMode && !state.overlay && isEdge(cursor) && !isEdge(cursor - 1)) {
    cursor = before(text, cursor);
  }
  return cursor === state.cursor ? state : { ...state, cursor };
}

/** Offers the key to a capture, the overlay, the numeric argument and the keymap, in that order. */
function route(state: EditorState, call: Call): EditorState {
  const { key, config, env } = call;
  const { capture, overlay } = state;
  if (capture) return run(capture, notify(state, [key], config), call);
  if (overlay) {
    const handled = overlay.key(state, call);
    if (handled) return notify(handled, [key], config);
    const closed = closedOverlay.set({ ...state, overlay: undefined }, overlay);
    return lookUp(clampCursor(overlay.close?.(closed, env) ?? closed), call);
  }
  if (state.prefix.length === 0 && continuesArgument(state, key)) {
    return digitArgument(notify(state, [key], config), call);
  }
  return lookUp(state, call);
}

function lookUp(state: EditorState, call: Call): EditorState {
  const prefix = [...state.prefix, call.key];
  const waits = keymapOf(state, call.config).prefixes.has(prefix.join(''));
  return waits ? { ...state, prefix } : settle({ ...state, prefix }, call.config, call.env);
}

/** True if the pending keys do something by themselves, and also start a longer sequence. */
export function isAmbiguous(state: EditorState, config: EditorConfig): boolean {
  return longestBound(state, config) !== undefined;
}

/** Ends the pending sequence. Its longest bound start runs, and the keys after that are read again. */
export function settle(state: EditorState, config: EditorConfig, env: Environment): EditorState {
  const { prefix } = state;
  const ready = { ...state, prefix: [] };
  const bound = longestBound(state, config);
  if (bound) {
    const { keys, binding } = bound;
    const next = unread(notify(ready, keys, config, binding.name), prefix.slice(keys.length));
    const call = callOf(state, keys.at(-1) ?? '', config, env);
    return binding.buildsArgument ? binding.run(next, call) : run(binding.run, next, call);
  }
  const [first = '', ...rest] = prefix;
  if (keymapOf(state, config).mode && isAltKey(first))
    return unread(ready, [ESCAPE, first.slice(1), ...rest]);
  // After a stray Escape, a function key still does its own job.
  if (first === ESCAPE && rest.length === 1 && rest[0]?.startsWith(ESCAPE)) return unread(ready, rest);
  return run(bell, ready, callOf(state, first, config, env));
}

function longestBound(
  state: EditorState,
  config: EditorConfig,
): { keys: readonly string[]; binding: Binding } | undefined {
  for (let keys = state.prefix; keys.length > 0; keys = keys.slice(0, -1)) {
    const binding = bindingFor(keys.join(''), keymapOf(state, config), config);
    if (binding) return { keys, binding };
  }
  return undefined;
}

export function callOf(state: EditorState, key: string, config: EditorConfig, env: Environment): Call {
  return {
    key,
    count: countOf(state),
    explicit: state.argument !== undefined,
    carry: state.carry,
    config,
    env,
  };
}

function bindingFor(sequence: string, { bindings, mode }: Keymap, config: EditorConfig): Binding | undefined {
  return (
    bindings.get(sequence) ??
    (isShiftedChord(sequence) ? bindings.get(sequence.toLowerCase()) : undefined) ??
    (mode !== 'command' && isText(sequence) ? config.commands.get('self-insert') : undefined)
  );
}

/** A command starts with nothing pending, and with a new undo step unless a group is open. */
export function run(command: Command, state: EditorState, call: Call): EditorState {
  return command({ ...idle(state), joining: state.joining && state.undoGroup === true }, call);
}

function notify(
  state: EditorState,
  keys: readonly string[],
  config: EditorConfig,
  name?: string,
): EditorState {
  return config.features.reduce((next, feature) => feature.onKeys?.(next, keys, name) ?? next, state);
}

/** Where the next key names a command, a letter of another script stands for its key on a US keyboard. */
export function onAnyLayout(state: EditorState, config: EditorConfig, key: string, usKey = key): string {
  const { prefix, overlay, capture, capturesCommand, commandMode } = state;
  if (capture) return capturesCommand ? usKey : key;
  const namesCommand = prefix[0] === undefined ? commandMode : !isPrintable(prefix[0]);
  if (overlay || !namesCommand) return key;
  const { bindings, prefixes } = keymapOf(state, config);
  const sequence = prefix.join('') + key;
  return bindings.has(sequence) || prefixes.has(sequence) ? key : usKey;
}
