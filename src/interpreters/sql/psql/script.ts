/** Splits an entry as psql does, into statements and backslash commands. */
import { tokenAt, type Token } from './tokens.js';

export interface Statement {
  readonly type: 'statement';
  readonly sql: string;
  /** False if the entry ends before the statement does. */
  readonly isEnded: boolean;
  /** True after `\gx`. */
  readonly isExpanded?: boolean;
  /** For `copy … from stdin`: the rows that follow it in the entry, and whether `\.` has ended them. */
  readonly input?: { readonly rows: readonly string[]; readonly isEnded: boolean };
}

export type Step = Statement | { readonly type: 'command'; readonly text: string };

export const END_OF_DATA = '\\.';

/** In the body of such a routine, a semicolon ends no statement. */
const ROUTINE = /^create (?:or replace )?(?:function|procedure)\b/;

/** Alone in an entry, these stand for a backslash command. */
const WORDS = new Map([
  ['help', '\\?'],
  ['exit', '\\q'],
  ['quit', '\\q'],
]);

export function stepsOf(text: string): Step[] {
  const word = WORDS.get(text.trim().replace(/\s*;$/, '').toLowerCase());
  if (word) return [{ type: 'command', text: word }];
  const steps: Step[] = [];
  /** The statement so far: its text in front of a backslash command, its start after that, and its outermost words. */
  let [before, start] = ['', -1];
  let words: string[] = [];
  let [parentheses, blocks, isOpen] = [0, 0, false];
  let offset = 0;

  const textUpTo = (end: number): string => before + (start < 0 ? '' : text.slice(start, end));

  function endStatement(end: number, details: Partial<Statement>): void {
    const readsInput = /^copy .*\bfrom std(?:in|out)\b/.test(words.join(' '));
    const sql = textUpTo(end);
    steps.push({
      type: 'statement',
      sql,
      isEnded: true,
      input: readsInput ? takeRows() : undefined,
      ...details,
    });
    [before, start, words, parentheses, blocks] = ['', -1, [], 0, 0];
  }

  /** The data starts on the next row, so it is cut out: the statement's own row may go on. */
  function takeRows(): Statement['input'] {
    const [own = '', ...rows] = text.slice(offset).split('\n');
    const end = rows.indexOf(END_OF_DATA);
    text = text.slice(0, offset) + [own, ...(end < 0 ? [] : rows.slice(end + 1))].join('\n');
    if (end < 0 && rows.at(-1) === '') rows.pop();
    return { rows: end < 0 ? rows : rows.slice(0, end), isEnded: end >= 0 };
  }

  function takeCommand(command: Token): void {
    const name = command.text.trimEnd();
    if (name === '\\g' || name === '\\gx')
      return endStatement(command.start, { isExpanded: name === '\\gx' });
    steps.push({ type: 'command', text: name });
    [before, start] = [textUpTo(command.start), -1];
  }

  function takeWord(word: string): void {
    words.push(word);
    if (!['begin', 'case', 'end'].includes(word) || !ROUTINE.test(words.slice(0, 4).join(' '))) return;
    if (word === 'begin' || blocks > 0) blocks += word === 'end' ? -1 : 1;
  }

  for (let token; (token = tokenAt(text, offset));) {
    ({ end: offset, isOpen } = token);
    if (token.kind === 'command') takeCommand(token);
    else if (start < 0 && !token.text.startsWith('--')) start = token.start;
    if (token.kind === 'word' && parentheses === 0) takeWord(token.text.toLowerCase());
    else if (token.text === '(') parentheses++;
    else if (token.text === ')') parentheses = Math.max(0, parentheses - 1);
    else if (token.text === ';' && parentheses === 0 && blocks === 0) endStatement(token.end, {});
  }
  if (isOpen || hasCode(textUpTo(text.length))) endStatement(text.length, { isEnded: false });
  return steps;
}

function hasCode(text: string): boolean {
  let token = tokenAt(text, 0);
  while (token?.kind === 'comment') token = tokenAt(text, token.end);
  return token !== undefined;
}
