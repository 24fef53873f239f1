import { carryField } from '../../editor/fields.js';
import type { Carry, EditorState } from '../../editor/state.js';
import { between, type Range } from '../../editor/text.js';

export interface Selection {
  readonly anchor: number;
  /** The end that moves. It is the cursor, unless vi's command mode keeps that off the end of a row. */
  readonly focus: number;
  /** What the motion has left for the next one, such as its column. */
  readonly carry?: Carry;
}

/** As in a text field, a selection lasts until the next command. */
export const selection = carryField<Selection>();

/** Undefined if nothing is selected. */
export function selectedRange(source: Pick<EditorState, 'carry'>): Range | undefined {
  const { anchor = 0, focus = 0 } = selection.get(source) ?? {};
  return anchor === focus ? undefined : between(anchor, focus);
}
