/** What there is to draw of a state. */
import { countOf } from './argument.js';
import { suggestionFor } from './commands/motion.js';
import type { CursorShape, EditorView, Surroundings } from './contract.js';
import { ceiling } from './graphemes.js';
import { isPrintable } from './keys.js';
import { keymapOf, type EditorConfig, type EditorState, type IncrementalSearch } from './state.js';
import { between } from './text.js';

export function view(state: EditorState, config: EditorConfig, world: Surroundings): EditorView {
  const { text, cursor, search, query, menu, argument, prefix } = state;
  const line = { text, cursor, suggestion: '', cursorShape: cursorShapeOf(state, config) };
  if (query) return { ...line, prompt: query.prompt, text: query.text, cursor: query.text.length };
  if (search) {
    const matches = search.query !== '' && text.startsWith(search.query, cursor);
    const marked = matches ? between(cursor, ceiling(text, cursor + search.query.length)) : undefined;
    return { ...line, prompt: searchPrompt(search, world), marked };
  }
  if (menu) return { ...line, menu: { candidates: menu.candidates, selected: menu.selected } };
  if (argument) return { ...line, prompt: `(arg: ${countOf(state)}) ` };
  if (state.regionActive) return { ...line, marked: between(cursor, state.mark) };
  if (prefix.length > 0 && !state.commandMode && prefix.every(isPrintable)) {
    // With `jk` bound, a `j` waits for the next key. It must not seem lost.
    const held = prefix.join('');
    return { ...line, text: text.slice(0, cursor) + held + text.slice(cursor), cursor: cursor + held.length };
  }
  return { ...line, suggestion: suggestionFor(state, world) };
}

function searchPrompt({ failed, direction, query }: IncrementalSearch, { masked }: Surroundings): string {
  const name = `${failed ? 'failed ' : ''}${direction === 'backward' ? 'reverse-' : ''}i-search`;
  return `(${name})\`${masked ? '' : query}': `;
}

function cursorShapeOf(state: EditorState, config: EditorConfig): CursorShape {
  const isVi = keymapOf(state, config) === 'vi';
  if (isVi && state.commandMode) return 'block';
  if (state.overwrite) return 'underline';
  return isVi ? 'bar' : 'default';
}
