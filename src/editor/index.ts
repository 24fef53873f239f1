/** The line editor: pure functions from a state and what the user did to the next state. */
import { askHost, setLine } from './changes.js';
import { isRecalled, show, withInHook } from './commands/history.js';
import { commandNamed, type EditorConfig } from './config.js';
import type { Environment, Line, PanelItem, Range } from './contract.js';
import { callOf, clampCursor, dispatch, isAmbiguous, pasteText, playOn, run, settle } from './dispatch.js';
import { report, type Effect, type Request } from './effects.js';
import { CTRL_C } from './keys.js';
import { parkedAt } from './parked.js';
import { DRAFT, idle, INITIAL_STATE, type EditorState } from './state.js';

export { configure } from './configure.js';
export type * from './contract.js';
export { countGraphemes } from './graphemes.js';
export { CTRL_C, ESCAPE } from './keys.js';
export { onAnyLayout } from './dispatch.js';
export { NO_RECALL, restartLine } from './state.js';
export type { EditorConfig, EditorState, Effect, Request };
export { view } from './view.js';

export interface Step {
  readonly state: EditorState;
  readonly effects: readonly Effect[];
}

/** Takes one step. If that throws, as at a limit, the line is unchanged and the error is an effect. */
function step(state: EditorState, env: Environment, take: () => EditorState): Step {
  let next: EditorState;
  try {
    next = clampCursor(take());
  } catch (error) {
    next = report({ ...idle(state), overlay: state.overlay, playback: undefined }, error);
  }
  const { effects } = next;
  if (!env.masked) return { state: { ...next, effects: [] }, effects };
  return { state: { ...next, effects: [], memory: state.memory }, effects };
}

/** Starts a line. What outlives a line, such as the kill ring, comes from `previous`. */
export function startLine(env: Environment, previous = INITIAL_STATE): Step {
  const { nextPosition, ...memory } = previous.memory;
  const { playback, playbackWork } = env.masked ? INITIAL_STATE : previous;
  const state = { ...INITIAL_STATE, memory, playback, playbackWork };
  const continues = nextPosition !== undefined && nextPosition < env.recall.end;
  return step(state, env, () => withInHook((continues && show(state, nextPosition, env)) || state, env));
}

/** Handles one key, as xterm.js delivers it. */
export function press(state: EditorState, key: string, config: EditorConfig, env: Environment): Step {
  // Ctrl+C overtakes the keys that wait for an effect, so those never run.
  const start = { ...state, playback: key === CTRL_C ? undefined : state.playback, playbackWork: 0 };
  return step(state, env, () => playOn(dispatch(start, key, config, env), config, env));
}

/** If the pending keys are ambiguous, the milliseconds to wait for another key before calling `expire`. */
export function keyTimeout(state: EditorState, config: EditorConfig): number | undefined {
  return config.keyseqTimeout > 0 && isAmbiguous(state, config) ? config.keyseqTimeout : undefined;
}

/** Settles ambiguous keys as the shorter binding, or as typed text. Without any, it does nothing. */
export function expire(state: EditorState, config: EditorConfig, env: Environment): Step {
  return step(state, env, () =>
    isAmbiguous(state, config) ? playOn(settle(state, config, env), config, env) : state,
  );
}

/** Continues with the keys that stopped at an effect. The state has a `playback` while there are any. */
export function resume(state: EditorState, config: EditorConfig, env: Environment): Step {
  return step(state, env, () => playOn(state, config, env));
}

/** Inserts text as one undo step, unless the overlay takes it. */
export function paste(state: EditorState, text: string, config: EditorConfig, env: Environment): Step {
  return step(state, env, () => pasteText(state, text, config, env));
}

/** Runs a command for something other than a key, such as a tap. */
export function perform(state: EditorState, name: string, config: EditorConfig, env: Environment): Step {
  const call = { ...callOf(state, '', config, env), count: 1, explicit: false };
  return step(state, env, () => run(commandNamed(name, config), state, call));
}

/** Takes a click on an item of the panel. */
export function pick(state: EditorState, item: PanelItem, env: Environment): Step {
  return step(state, env, () => state.overlay?.pick?.(state, item, env) ?? state);
}

/** Selects a range of the line. */
export function select(state: EditorState, range: Range, { features }: EditorConfig, env: Environment): Step {
  return step(state, env, () =>
    features.reduce((next, feature) => feature.onSelect?.(next, range) ?? next, idle(state)),
  );
}

/** Sets the text and the cursor, and closes the overlay. Throws past the limit of a line. */
export function replaceLine(state: EditorState, line: Line): EditorState {
  return clampCursor(setLine({ ...idle(state), joining: false }, line));
}

/** What the user would lose with this state. A recalled entry is in the history, but the line that it hides is not. */
export function unsentLine(state: EditorState, env: Environment): Line {
  const hidden = isRecalled(state, env) ? parkedAt(state.parked, DRAFT) : undefined;
  const { text, cursor } = hidden?.text.trim() ? hidden : state;
  return { text, cursor };
}

/** Adds a row to a text that Enter found incomplete. */
export function insertNewline(state: EditorState, config: EditorConfig, env: Environment): Step {
  // In command mode the cursor is on a character, and Enter does not mean to split the row there.
  const cursor = state.commandMode ? state.text.length : state.cursor;
  return perform({ ...state, cursor, commandMode: false, joining: false }, 'insert-newline', config, env);
}

/** Ends a line that is submitted. */
export function finishLine(state: EditorState, env: Environment): Step {
  return step(state, env, () => askHost(idle(state), () => env.hooks.out?.(state.text)));
}

/** Applies the answer to a `request` effect. */
export function applyAnswer(state: EditorState, request: Request, answer: unknown, env: Environment): Step {
  return step(state, env, () => request.apply({ ...idle(state), joining: false }, answer));
}
