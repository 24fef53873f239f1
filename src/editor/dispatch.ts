/** From a key to the command that it calls. */
import { continuesArgument, countOf, digitArgument, universalArgument } from './argument.js';
import { menuKey } from './features/completion/index.js';
import { selfInsert } from './commands/editing.js';
import { endSearch, searchKey } from './features/search/incremental.js';
import { queryKey } from './features/search/plain.js';
import type { Surroundings } from './contract.js';
import { before, ceiling } from './graphemes.js';
import { CTRL_C, ESCAPE, isAltKey, isPrintable } from './keys.js';
import { callMacro, endMacro, record, takeKey, unfinished } from './playback.js';
import { bell, emit, idle, keymapOf, remember, tableOf } from './state.js';
import type { Call, Command, EditorConfig, EditorState } from './state.js';

function callOf(state: EditorState, key: string, config: EditorConfig, world: Surroundings): Call {
  const { argument, streak } = state;
  return { key, count: countOf(state), explicit: argument !== undefined, streak, config, world };
}

/** Puts the cursor where it can be: between graphemes, and in vi's command mode on one. */
export function settle(state: EditorState): EditorState {
  const { text } = state;
  let cursor = ceiling(text, state.cursor);
  const isEdge = (index: number): boolean => (text[index] ?? '\n') === '\n';
  if (state.commandMode && !state.search && isEdge(cursor) && !isEdge(cursor - 1))
    cursor = before(text, cursor);
  return cursor === state.cursor ? state : { ...state, cursor };
}

/** Handles one key, pressed or played. */
export function dispatch(
  state: EditorState,
  key: string,
  config: EditorConfig,
  world: Surroundings,
): EditorState {
  if (key === CTRL_C) {
    const stopped = remember({ ...idle(state), playback: undefined }, { recording: undefined });
    return emit(stopped, { type: 'interrupt' });
  }
  if (keymapOf(state, config) !== 'vi' && (state.commandMode || state.insertion)) {
    state = { ...state, commandMode: false, insertion: undefined };
  }
  return settle(route(state, callOf(state, key, config, world)));
}

/** Plays macros until they end, or ask for something that the driver has to do first. */
export function playOn(state: EditorState, config: EditorConfig, world: Surroundings): EditorState {
  for (;;) {
    const playback = unfinished(state.playback);
    const waits = state.effects.some(({ type }) => type !== 'bell');
    if (!playback || waits) return playback === state.playback ? state : { ...state, playback };
    state = dispatch(...takeKey(state, playback), config, world);
  }
}

function route(state: EditorState, call: Call): EditorState {
  const keys = [call.key];
  if (state.capture) return run(state.capture, record(state, keys), call);
  if (state.query) return record(queryKey(state, state.query, call), keys);
  if (state.search) {
    const next = searchKey(state, state.search, call);
    return next ? record(next, keys) : lookUp(settle(endSearch(state, call.world)), call);
  }
  if (state.menu) {
    const next = menuKey(state, state.menu, call);
    return next ? record(next, keys) : lookUp({ ...state, menu: undefined }, call);
  }
  if (!state.prefix.length && continuesArgument(state, call.key))
    return digitArgument(record(state, keys), call);
  return lookUp(state, call);
}

function lookUp(state: EditorState, call: Call): EditorState {
  const { config, world } = call;
  const keys = [...state.prefix, call.key];
  const sequence = keys.join('');
  const isVi = keymapOf(state, config) === 'vi';
  const { prefixes } = config.tables[tableOf(state, config)];
  if (prefixes.has(sequence) && !(isVi && sequence === ESCAPE)) return { ...state, prefix: keys };

  const ready = state.prefix.length ? { ...state, prefix: [] } : state;
  const feed = (from: EditorState, rest: readonly string[]): EditorState =>
    rest.reduce((next, key) => dispatch(next, key, config, world), from);
  // The longest sequence with a meaning runs, and the keys after it are looked up afresh.
  for (let length = keys.length; length > 0; length--) {
    const taken = keys.slice(0, length);
    const command = commandFor(ready, taken.join(''), config);
    if (!command) continue;
    const recorded = command === endMacro || command === callMacro ? ready : record(ready, taken);
    return feed(run(command, recorded, { ...call, key: taken.at(-1) ?? '' }), keys.slice(length));
  }
  if (isVi && isAltKey(sequence)) return feed(ready, [ESCAPE, sequence.slice(1)]);
  // After a stray Escape, a function key still does its own job.
  if (keys[0] === ESCAPE && keys.length === 2 && call.key.startsWith(ESCAPE)) return feed(ready, [call.key]);
  return run(bell, ready, call);
}

function commandFor(state: EditorState, sequence: string, config: EditorConfig): Command | undefined {
  const { bindings } = config.tables[tableOf(state, config)];
  const lowered = /^[\x1b\x18][A-Z]$/.test(sequence) ? sequence.toLowerCase() : sequence;
  const binding = bindings.get(sequence) ?? bindings.get(lowered);
  if (binding) return binding.run;
  return !state.commandMode && /^.$/su.test(sequence) && isPrintable(sequence) ? selfInsert : undefined;
}

function run(command: Command, state: EditorState, call: Call): EditorState {
  if (command === digitArgument || command === universalArgument) return command(state, call);
  // All that vi inserts after one command is one undo step.
  const joining = state.joining && state.insertion !== undefined;
  return command({ ...idle(state), joining }, call);
}
