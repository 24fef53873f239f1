/** CodeMirror keeps no line ends. So a file's own text is kept beside the document, and gets each change too. */
import { invertedEffects } from '@codemirror/commands';
import { StateEffect, StateField, type Extension, type Transaction } from '@codemirror/state';

const LINE_END = /\r\n?|\n/g;
const BYTE_ORDER_MARK = /^\ufeff/;

/** What the editor shows of a file's text. */
export function shown(text: string): string {
  return text.replace(BYTE_ORDER_MARK, '').replace(LINE_END, '\n');
}

/** Gives a text whose line ends the document has after this transaction. */
export const endLinesAs = StateEffect.define<string>();

export const fileText = StateField.define<string>({
  create: () => '',
  update(text, transaction) {
    const { effects, newDoc, docChanged } = transaction;
    for (const effect of effects) {
      if (!effect.is(endLinesAs)) continue;
      const ends = [...(effect.value.match(LINE_END) ?? [])];
      if (ends.length !== newDoc.lines - 1) continue;
      const mark = BYTE_ORDER_MARK.exec(effect.value)?.[0] ?? '';
      return (
        mark +
        newDoc
          .toJSON()
          .map((line, index) => line + (ends[index] ?? ''))
          .join('')
      );
    }
    return docChanged ? changed(text, transaction) : text;
  },
});

export function keepLineEnds(text: string): Extension {
  return [
    fileText.init(() => text),
    // Undo has to be told the line ends that a change removes.
    invertedEffects.of(({ changes, startState }) => {
      const effects: StateEffect<string>[] = [];
      changes.iterChangedRanges((from, to) => {
        if (to > startState.doc.lineAt(from).to) effects[0] = endLinesAs.of(startState.field(fileText));
      });
      return effects;
    }),
  ];
}

/** A new line ends as the one that it was cut from. */
function changed(text: string, { changes, startState: { doc } }: Transaction): string {
  const ends = [...text.matchAll(LINE_END)];
  const firstStart = BYTE_ORDER_MARK.test(text) ? 1 : 0;
  function offsetOf(position: number): number {
    const { number, from } = doc.lineAt(position);
    const above = ends[number - 2];
    return (above ? above.index + above[0].length : firstStart) + position - from;
  }

  let [result, copied] = ['', 0];
  changes.iterChanges((from, to, _newFrom, _newTo, inserted) => {
    const lineEnd = (ends[doc.lineAt(from).number - 1] ?? ends.at(-1))?.[0];
    result += text.slice(copied, offsetOf(from)) + inserted.sliceString(0, inserted.length, lineEnd);
    copied = offsetOf(to);
  });
  return result + text.slice(copied);
}
