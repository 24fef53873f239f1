/** From a state to what is drawn. */
import { countOf } from './argument.js';
import type { EditorConfig } from './config.js';
import type { EditorView, Environment } from './contract.js';
import { closedOverlay } from './fields.js';
import { heldText, type Call, type EditorState } from './state.js';
import { between } from './text.js';

export function view(state: EditorState, config: EditorConfig, env: Environment): EditorView {
  const { text, cursor, overwrite } = state;
  const plain: EditorView = {
    text,
    cursor,
    suggestion: '',
    cursorShape: overwrite ? 'underline' : 'default',
    ...pendingView(state, env),
  };
  return config.features.reduce(
    (shown, feature) => feature.decorate?.(shown, state, config, env) ?? shown,
    plain,
  );
}

/** The suggestion that a command may act on: none if an overlay or a selection hid it when the key was pressed. */
export function shownSuggestion(state: EditorState, call: Call): string {
  const { carry, config, env } = call;
  return closedOverlay.get(call) ? '' : view({ ...state, carry }, config, env).suggestion;
}

/** Shows what is waiting for more keys. */
function pendingView(state: EditorState, env: Environment): Partial<EditorView> {
  const { text, cursor, overlay, argument } = state;
  if (overlay) return overlay.view(state, env);
  if (argument) return { prompt: `(arg: ${countOf(state)}) ` };
  if (state.regionActive) return { marked: between(cursor, state.mark) };
  // Held text is shown, so that it does not seem lost.
  const held = heldText(state);
  if (!held) return {};
  return { text: text.slice(0, cursor) + held + text.slice(cursor), cursor: cursor + held.length };
}
