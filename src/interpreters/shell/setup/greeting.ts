import { QUERIES, withoutEscapes } from '../../../escapes/output.js';
import { plainText } from '../../shared/plain-text.js';
import { readyOf, type Mark } from '../protocol.js';

/** What a server sends first: a new shell's greeting, or the replay of a terminal that outlived its page. */
export class Greeting {
  /** True if the shell has our hook already. */
  isReplay = false;
  #text = '';
  /** Where the output of the last line starts. */
  #lastOutput = 0;
  #prompt = '';
  #isBooting = false;

  get length(): number {
    return this.#text.length;
  }

  add(text: string): void {
    if (!this.#isBooting) this.#text += text;
  }

  /** The prompts and lines of a replay were only ever in its marks. */
  addMark(mark: Mark): void {
    this.#isBooting = mark.type === 'boot';
    this.isReplay = !this.#isBooting && mark.type !== 'unfit';
    if (this.#isBooting) this.#text = '';
    if (mark.type === 'ready') this.#prompt = readyOf(mark).prompt.replace(/[\x01\x02]/g, '');
    if (mark.type !== 'run') return;
    const freshRow = /(?:^|\n)\r*$/.test(withoutEscapes(this.#text.slice(-32))) ? '' : '\n';
    this.#text += `${freshRow}${this.#prompt}${plainText(mark.fields[1] ?? '')}\n`.replaceAll('\n', '\r\n');
    this.#lastOutput = this.#text.length;
  }

  /** Without queries: a program that asked long ago would take the answers for keys. */
  whole(): string {
    return this.isReplay ? this.#text.replace(QUERIES, '') : this.#text;
  }

  lastOutput(): string {
    return this.#text.slice(this.#lastOutput).replace(QUERIES, '');
  }

  /** Without the rows of the shell's own prompt, which ours replaces. */
  before(prompt: string): string {
    const rows = this.#text.replace(QUERIES, '').split('\n').slice(0, -prompt.split('\n').length);
    return rows.map((row) => `${row}\n`).join('');
  }
}
