import { MARK_END, MARK_START, parseMark, type Mark } from './protocol.js';

export interface MarkListener {
  readonly onText: (text: string) => void;
  readonly onMark: (mark: Mark) => void;
  /** The echo of a line has ended, so its command starts. */
  readonly onEchoEnd: () => void;
}

/** No mark contains BEL or ESC. So a mark that Ctrl+C has cut short ends at the next ESC. */
const MARK_STOP = /[\x07\x1b]/g;
/** Until the key is known, any program can start a mark. One that grows longer than this is shown as text. */
const MAX_UNTRUSTED = 65_536;

/** Splits a shell's output, which may be cut anywhere, into text and marks. It drops the echo of our lines. */
export class MarkReader {
  /** Once it is set, a mark with another key is only text. */
  key: string | undefined;
  readonly #listener: MarkListener;
  readonly #utf8 = new TextDecoder();
  #held = '';
  /** Set while text is dropped. */
  #hiding: { readonly until: string; readonly isEcho: boolean; tail: string } | undefined;

  constructor(listener: MarkListener) {
    this.#listener = listener;
  }

  read(data: string | Uint8Array): void {
    let rest = this.#held + (typeof data === 'string' ? data : this.#utf8.decode(data, { stream: true }));
    this.#held = '';
    while (rest !== '') rest = this.#readOne(rest);
    // Without the key, a program could otherwise hide all later output.
    if (this.key === undefined) this.#hiding = undefined;
  }

  /** Takes the text before the first mark, and that mark. Returns the rest. */
  #readOne(text: string): string {
    const opening = this.key === undefined ? MARK_START : `${MARK_START}${this.key};`;
    const start = text.indexOf(opening);
    const textEnd = start < 0 ? text.length - overlap(text, opening) : start;
    this.#text(text.slice(0, textEnd));

    MARK_STOP.lastIndex = textEnd + 1;
    const end = start < 0 ? undefined : MARK_STOP.exec(text)?.index;
    if (end === undefined) {
      const unfinished = text.slice(textEnd);
      const isText =
        this.key === undefined && (unfinished.length > MAX_UNTRUSTED || unfinished.includes('\n'));
      if (isText) this.#text(unfinished);
      else this.#held = unfinished;
      return '';
    }
    if (text[end] !== MARK_END) return text.slice(end);
    this.#mark(parseMark(text.slice(start + MARK_START.length, end)));
    return text.slice(end + 1);
  }

  #mark(mark: Mark): void {
    const isEcho = mark.type === 'run';
    const [until = ''] = mark.fields;
    this.#hiding = isEcho || mark.type === 'hide' ? { until, isEcho, tail: '' } : undefined;
    this.#listener.onMark(mark);
    if (until === '') this.#text('');
  }

  #text(text: string): void {
    const hiding = this.#hiding;
    if (!hiding) return text === '' ? undefined : this.#listener.onText(text);
    const hidden = hiding.tail + text;
    const end = hidden.indexOf(hiding.until);
    if (end < 0) return void (hiding.tail = hidden.slice(-hiding.until.length));
    this.#hiding = undefined;
    if (hiding.isEcho) this.#listener.onEchoEnd();
    this.#text(hidden.slice(end + hiding.until.length));
  }
}

/** How many characters at the end of the text could be the start of `opening`. */
function overlap(text: string, opening: string): number {
  const tail = text.slice(-opening.length);
  const start = tail.lastIndexOf('\x1b');
  return start >= 0 && opening.startsWith(tail.slice(start)) ? tail.length - start : 0;
}
