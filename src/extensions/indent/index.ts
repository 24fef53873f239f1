/** Indents the rows of a block, if the host says how. */
import { insert, replace } from '../../editor/changes.js';
import { commandNamed } from '../../editor/config.js';
import type { Environment, Line } from '../../editor/contract.js';
import { closedOverlay } from '../../editor/fields.js';
import type { Command } from '../../editor/state.js';
import { rowStart } from '../../editor/text.js';
import type { Extension } from '../../session/extension.js';

const DEFAULT_LEVEL = 4;

/** The spaces in one level: the least by which a row above is indented, or the host would indent this one. */
function levelAt(line: Line, { indent }: Environment): number {
  const above = line.text.slice(0, Math.max(0, rowStart(line) - 1));
  const rows = `${above}\n${indent?.({ text: above, cursor: above.length }) ?? ''}`;
  let level = Infinity;
  for (const [spaces] of rows.matchAll(/^ +/gm)) level = Math.min(level, spaces.length);
  return level === Infinity ? DEFAULT_LEVEL : level;
}

type Wrapper = (command: Command) => Command;

const indenting: Wrapper = (insertNewline) => (state, call) =>
  insert(insertNewline(state, call), call.env.indent?.(state) ?? '');

const dedenting: Wrapper = (backspace) => (state, call) => {
  const { text, cursor, overwrite } = state;
  const width = cursor - rowStart(state);
  if (call.explicit || overwrite || !/^ +$/.test(text.slice(cursor - width, cursor)))
    return backspace(state, call);
  return replace(state, cursor - 1 - ((width - 1) % levelAt(state, call.env)), cursor, '');
};

/** Only for Enter, so that Ctrl+J submits from anywhere. */
const addingRow: Wrapper = (accept) => (state, call) => {
  const isAboveLastRow = state.text.includes('\n', state.cursor);
  const addsRow =
    isAboveLastRow && call.key === '\r' && !state.commandMode && !closedOverlay.get(call)?.isSearch;
  return (addsRow ? commandNamed('insert-newline', call.config) : accept)(state, call);
};

const reindenting: Wrapper = (selfInsert) => (state, call) => {
  const next = selfInsert(state, call);
  const wanted = call.env.reindent?.(next);
  if (wanted === undefined) return next;
  const start = rowStart(next);
  const width = next.text.slice(start, next.cursor).search(/[^ \t]|$/);
  return { ...replace(next, start, start + width, wanted), cursor: next.cursor + wanted.length - width };
};

const WRAPPERS: Readonly<Record<string, Wrapper>> = {
  'insert-newline': indenting,
  'backward-delete-char': dedenting,
  'accept-line': addingRow,
};

export const indent: Extension = {
  editor: {
    around(command, name = '') {
      if (name === 'self-insert') return reindenting(command);
      const wrapped = WRAPPERS[name]?.(command);
      return wrapped ? (state, call) => (call.env.indent ? wrapped : command)(state, call) : command;
    },
  },
};
