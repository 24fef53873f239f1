/** The line editor: pure functions from a state and what the user did to the next state. */
import { insert, seal, setLine, askHost } from './changes.js';
import { offerCompletions } from './features/completion/index.js';
import { show, withInHook } from './commands/history.js';
import { extendSearch } from './features/search/incremental.js';
import { extendQuery } from './features/search/plain.js';
import type { Completions, Effect, Line, Surroundings } from './contract.js';
import { dispatch, playOn, settle } from './dispatch.js';
import { BLANK, idle, report, type EditorConfig, type EditorState } from './state.js';

export { configure, type EditorOptions } from './configure.js';
export type * from './contract.js';
export { countGraphemes } from './graphemes.js';
export type { EditorConfig, EditorState } from './state.js';
export { view } from './view.js';

export interface Step {
  readonly state: EditorState;
  readonly effects: readonly Effect[];
}

/** Takes one step. If it meets a limit, the line stays as it was. */
function step(state: EditorState, world: Surroundings, take: () => EditorState): Step {
  let next: EditorState;
  try {
    next = settle(take());
  } catch (error) {
    next = report({ ...idle(state), search: state.search, query: state.query, playback: undefined }, error);
  }
  const { effects } = next;
  if (!world.masked) return { state: { ...next, effects: [] }, effects };
  return { state: { ...next, effects: [], memory: state.memory }, effects };
}

/** Starts a line. What outlives a line, such as the kill ring, comes from `previous`. */
export function startLine(world: Surroundings, previous = BLANK): Step {
  const { nextPosition, ...memory } = previous.memory;
  const { playback, macroWork } = world.masked ? BLANK : previous;
  const state = { ...BLANK, memory, playback, macroWork };
  const goesOn = nextPosition !== undefined && nextPosition < world.recall.end;
  return step(state, world, () => withInHook((goesOn && show(state, nextPosition, world)) || state, world));
}

/** Handles one key, as xterm.js delivers it. */
export function press(state: EditorState, key: string, config: EditorConfig, world: Surroundings): Step {
  return step(state, world, () =>
    playOn(dispatch({ ...state, macroWork: 0 }, key, config, world), config, world),
  );
}

/** Goes on with a macro that stopped at an effect, if there is one. */
export function resume(state: EditorState, config: EditorConfig, world: Surroundings): Step | undefined {
  return state.playback && step(state, world, () => playOn(state, config, world));
}

/** Inserts text as one undo step, or adds it to the text of a search. */
export function paste(state: EditorState, text: string, world: Surroundings): Step {
  return step(state, world, () => {
    if (state.search) return extendSearch(state, state.search, text, world);
    if (state.query) return extendQuery(state, state.query, text);
    return seal(insert(seal(idle(state)), text));
  });
}

/** Sets the text and the cursor, and ends any search or menu. Throws past the limit of a line. */
export function replaceLine(state: EditorState, line: Line): EditorState {
  return settle(setLine({ ...idle(state), joining: false }, line));
}

/** Adds a row to a text that Enter found incomplete. */
export function insertNewline(state: EditorState, world: Surroundings): Step {
  return step(state, world, () => {
    // In command mode the cursor is on a character, and Enter does not mean to split the row there.
    const cursor = state.commandMode ? state.text.length : state.cursor;
    return insert({ ...idle(state), cursor, commandMode: false, joining: false }, '\n');
  });
}

/** Ends a line that is submitted. */
export function finishLine(state: EditorState, world: Surroundings): Step {
  return step(state, world, () => askHost(idle(state), () => world.hooks.out?.(state.text)));
}

/** Takes the host's answer to a `complete` effect. */
export function applyCompletions(
  state: EditorState,
  completions: Completions,
  config: EditorConfig,
  world: Surroundings,
): Step {
  return step(state, world, () => offerCompletions(state, completions, config));
}
