/** After `R`, Backspace puts back what was typed over. */
import { insert } from '../../editor/changes.js';
import { lineField } from '../../editor/fields.js';
import { before } from '../../editor/graphemes.js';
import { moveTo, type Command, type EditorState } from '../../editor/state.js';
import { openInsertion, startInserting } from './modes.js';

/** A stack with an item for each key, so that no key has to read all that was typed. */
interface TypedOver {
  readonly at: number;
  readonly removed: string;
  readonly below: TypedOver | undefined;
}

const typedOver = lineField<TypedOver>('vi.typedOver');

export const startReplacing: Command = (state) =>
  startInserting(typedOver.set(state, undefined), state.cursor, true);

function isReplacing(state: EditorState): boolean {
  return state.overwrite && openInsertion(state)?.replaces === true;
}

/** Wraps the command that types. */
export function notingReplaced(selfInsert: Command): Command {
  return (state, call) => {
    const next = selfInsert(state, call);
    if (!isReplacing(state) || !next.done || next.done === state.done) return next;
    return typedOver.set(next, { at: state.cursor, removed: next.done.removed, below: typedOver.get(state) });
  };
}

/** Wraps Backspace. Before the place where `R` began, it only moves. */
export function restoringReplaced(backspace: Command): Command {
  return (state, call) => {
    if (!isReplacing(state)) return backspace(state, call);
    const next = { ...backspace({ ...state, overwrite: false }, call), overwrite: true };
    if (next.cursor >= state.cursor) return next;
    if (next.cursor < (openInsertion(state)?.from ?? 0))
      return moveTo(state, before(state.text, state.cursor));
    let restored = '';
    let top = typedOver.get(state);
    for (; top && top.at >= next.cursor; top = top.below) {
      if (top.at < state.cursor) restored = top.removed + restored;
    }
    return moveTo(insert(typedOver.set(next, top), restored), next.cursor);
  };
}
