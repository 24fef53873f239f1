/** Stores a reader's edit of an example, as its terminal stores the unsent line. */
import { SESSION } from '../../common/internals.js';
import type { Example } from '../example.js';

const places = new WeakMap<Example, { key: string; index: number }>();

/** Call it at each change. With no edit, it deletes what was stored. */
export async function keepEdit(example: Example): Promise<void> {
  const terminal = await example.loadTerminal();
  terminal?.[SESSION].otherDrafts?.keep(placeOf(example), example.editor.edited ?? '');
}

export async function restoreEdit(example: Example): Promise<void> {
  const terminal = await example.loadTerminal();
  if (!example.element.isConnected || example.editor.edited !== undefined) return;
  const edit = terminal?.[SESSION].otherDrafts?.take(placeOf(example));
  if (edit === undefined) return;
  example.openEditor(edit);
  example.view.setStatus('Your edit');
  // Taking it has deleted it.
  await keepEdit(example);
}

/** A page may have the same code twice. To read all of its code at each key would be too slow. */
function placeOf(example: Example): string {
  const { key } = example;
  let place = places.get(example);
  if (place?.key !== key) {
    place = { key, index: example.all.filter((other) => other.key === key).indexOf(example) };
    places.set(example, place);
  }
  return `${key} ${place.index}`;
}
