/**
 * In a block that is being typed, a search replaces only the cursor's row, as at bash's continuation prompt.
 * The search runs on a state whose whole text is that row, and each result is put back between the other rows.
 */
import { setLine } from '../../editor/changes.js';
import type { EditorView, Line } from '../../editor/contract.js';
import { lineField } from '../../editor/fields.js';
import {
  bufferOf,
  INITIAL_STATE,
  isTyped,
  type Command,
  type EditBuffer,
  type EditorState,
  type Overlay,
} from '../../editor/state.js';
import { rowEnd, rowStart } from '../../editor/text.js';
import { repeatedSearch } from './plain.js';

/** A text, and its place in the history. */
type Visit = EditBuffer & Pick<EditorState, 'position' | 'parked'>;

interface Split {
  /** The block before the search. */
  readonly block: Visit;
  /** The text before the row, and after it. */
  readonly head: string;
  readonly tail: string;
  /** What the search shows in the row. */
  readonly row: Visit;
}

/** While the block is as the last search left it, the next search goes on from there. */
const lastSplit = lineField<{ split: Split; result: EditBuffer }>('search.row');

export function withinRow(search: Command): Command {
  return (state, call) => {
    const split = resumed(state) ?? (repeatedSearch.get(call) ? undefined : splitAtCursor(state));
    return split ? widened(search(narrowed(state, split), call), split) : search(state, call);
  };
}

function visitOf(state: EditorState): Visit {
  return { ...bufferOf(state), position: state.position, parked: state.parked };
}

/** An entry that was only recalled is not split: a search replaces all of it. */
function splitAtCursor(state: EditorState): Split | undefined {
  const { text } = state;
  if (!text.includes('\n') || !isTyped(state)) return undefined;
  const from = rowStart(state);
  const to = rowEnd(state);
  const row = visitOf({ ...INITIAL_STATE, text: text.slice(from, to) });
  return { block: visitOf(state), head: text.slice(0, from), tail: text.slice(to), row };
}

function resumed(state: EditorState): Split | undefined {
  const { text, cursor, done, position } = state;
  const { split, result } = lastSplit.get(state) ?? {};
  if (!split || result?.text !== text || result.done !== done || split.block.position !== position)
    return undefined;
  return cursor >= split.head.length && cursor <= text.length - split.tail.length ? split : undefined;
}

function narrowed(state: EditorState, { head, row }: Split): EditorState {
  const cursor = Math.min(state.cursor - head.length, row.text.length);
  return { ...state, ...row, cursor, mark: state.mark - head.length };
}

function widened(inner: EditorState, { block, head, tail }: Split): EditorState {
  const split = { block, head, tail, row: visitOf(inner) };
  const line = { text: head + inner.text + tail, cursor: head.length + inner.cursor };
  const next = setLine({ ...inner, ...block, joining: false }, line);
  return {
    ...lastSplit.set(next, { split, result: bufferOf(next) }),
    mark: head.length + inner.mark,
    overlay: inner.overlay && widenedOverlay(inner.overlay, split),
  };
}

function widenedOverlay(overlay: Overlay, split: Split): Overlay {
  const { close, cancel, paste } = overlay;
  return {
    ...overlay,
    key(state, call) {
      const handled = overlay.key(narrowed(state, split), call);
      return handled && widened(handled, split);
    },
    close: close && ((state, env) => widened(close(narrowed(state, split), env), split)),
    cancel: cancel && ((state) => widened(cancel(narrowed(state, split)), split)),
    paste: paste && ((state, text, env) => widened(paste(narrowed(state, split), text, env), split)),
    view(state, env) {
      const inner = narrowed(state, split);
      return widenedView({ text: inner.text, cursor: inner.cursor, ...overlay.view(inner, env) }, split);
    },
  };
}

function widenedView(view: Partial<EditorView> & Line, { head, tail }: Split): Partial<EditorView> {
  const { text, cursor, marked } = view;
  return {
    ...view,
    text: head + text + tail,
    cursor: head.length + cursor,
    marked: marked && { from: head.length + marked.from, to: head.length + marked.to },
  };
}
