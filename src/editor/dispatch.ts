/** From a key to the command that it calls. */
import { continuesArgument, countOf, digitArgument } from './argument.js';
import { keymapOf, type Binding, type EditorConfig, type Keymap } from './config.js';
import type { Environment } from './contract.js';
import { bell, emit } from './effects.js';
import { before, ceiling } from './graphemes.js';
import { CTRL_C, ESCAPE, isAltKey, isPrintable } from './keys.js';
import { takeKey, unfinished } from './playback.js';
import { idle, type Call, type Command, type EditorState } from './state.js';

/** Handles one key, pressed or played. */
export function dispatch(
  state: EditorState,
  key: string,
  config: EditorConfig,
  env: Environment,
): EditorState {
  if (key === CTRL_C) {
    return emit(notify({ ...idle(state), playback: undefined }, [key], config), { type: 'interrupt' });
  }
  // The keymap may have been changed in the middle of the line.
  if ((state.commandMode || state.undoGroup) && !keymapOf(state, config).mode) {
    state = { ...state, commandMode: false, undoGroup: false };
  }
  const { argument, carry } = state;
  const call = { key, count: countOf(state), explicit: argument !== undefined, carry, config, env };
  return clampCursor(route(state, call));
}

/** Dispatches played keys until they end, or until the driver has an effect to perform first. */
export function playOn(state: EditorState, config: EditorConfig, env: Environment): EditorState {
  for (;;) {
    const playback = unfinished(state.playback);
    const waits = state.effects.some(({ type }) => type !== 'bell');
    if (!playback || waits) return playback === state.playback ? state : { ...state, playback };
    state = dispatch(...takeKey(state, playback), config, env);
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
    const closed = { ...state, overlay: undefined };
    return lookUp(clampCursor(overlay.close?.(closed, env) ?? closed), call);
  }
  if (state.prefix.length === 0 && continuesArgument(state, key)) {
    return digitArgument(notify(state, [key], config), call);
  }
  return lookUp(state, call);
}

function lookUp(state: EditorState, call: Call): EditorState {
  const { config, env } = call;
  const keys = [...state.prefix, call.key];
  const sequence = keys.join('');
  const keymap = keymapOf(state, config);
  if (keymap.prefixes.has(sequence) && !(keymap.mode && sequence === ESCAPE))
    return { ...state, prefix: keys };

  const ready = state.prefix.length ? { ...state, prefix: [] } : state;
  const feed = (from: EditorState, rest: readonly string[]): EditorState =>
    rest.reduce((next, key) => dispatch(next, key, config, env), from);
  // The longest bound sequence runs, and the keys after it are dispatched again.
  for (let length = keys.length; length > 0; length--) {
    const taken = keys.slice(0, length);
    const binding = bindingFor(taken.join(''), keymap, config);
    if (!binding) continue;
    const notified = notify(ready, taken, config, binding.name);
    const last = { ...call, key: taken.at(-1) ?? '' };
    const next = binding.buildsArgument ? binding.run(notified, last) : run(binding.run, notified, last);
    return feed(next, keys.slice(length));
  }
  if (keymap.mode && isAltKey(sequence)) return feed(ready, [ESCAPE, sequence.slice(1)]);
  // After a stray Escape, a function key still does its own job.
  if (keys[0] === ESCAPE && keys.length === 2 && call.key.startsWith(ESCAPE)) return feed(ready, [call.key]);
  return run(bell, ready, call);
}

function bindingFor(sequence: string, { bindings, mode }: Keymap, config: EditorConfig): Binding | undefined {
  const lowered = /^[\x1b\x18][A-Z]$/.test(sequence) ? sequence.toLowerCase() : sequence;
  const isText = mode !== 'command' && /^.$/su.test(sequence) && isPrintable(sequence);
  return (
    bindings.get(sequence) ??
    bindings.get(lowered) ??
    (isText ? config.commands.get('self-insert') : undefined)
  );
}

/** A command starts with nothing pending, and with a new undo step unless a group is open. */
function run(command: Command, state: EditorState, call: Call): EditorState {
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
