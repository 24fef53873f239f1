import type { Quote } from '../expansion/options.js';

/** One row of a command, with its shell parsing state. */
export interface ShellRow {
  readonly text: string;
  /** The quote that is open where the row begins, and where it ends. */
  readonly quoteBefore: Quote;
  readonly quoteAfter: Quote;
  /** Whether the row is in a here-document, or is the word that ends one. */
  readonly isHereDocument: boolean;
  /** Whether the next row belongs to a here-document. */
  readonly awaitsDocument: boolean;
  /** Whether the row ends inside arithmetic or `${…}`. */
  readonly endsInExpression: boolean;
  /** Where the row's comment begins; its length if it has none. */
  readonly codeEnd: number;
  /** Whether a backslash joins the next row to this one. */
  readonly isContinued: boolean;
}

/** What starts arithmetic or `${…}`, and the brackets that nest in it. */
const EXPRESSIONS: Readonly<Record<string, string>> = { '((': '()', '$[': '[]', '${': '{}' };

const HERE_DOCUMENT = /<<(-?)[ \t]*(?:'([^'<]+)'|"([^"<]+)"|\\?([A-Za-z_][\w.-]*))/y;

/** Splits a command into rows, following quotes, expressions and here-documents from one row to the next. */
export function* shellRows(command: string): Generator<ShellRow> {
  const documents: { terminator: string; stripsTabs: boolean }[] = [];
  let closedDocuments = 0;
  let quote: Quote = '';
  let hasEscapes = false;
  let brackets: string | undefined;
  let depth = 0;

  for (const text of command.split('\n')) {
    const document = quote ? undefined : documents[closedDocuments];
    const quoteBefore = quote;
    let codeEnd = text.length;
    let isContinued = false;
    if (document && (document.stripsTabs ? text.replace(/^\t+/, '') : text) === document.terminator) {
      closedDocuments++;
    }
    for (let index = 0; !document && index < codeEnd; index++) {
      const char = text[index];
      if (char === '\\' && (quote !== "'" || hasEscapes)) isContinued = ++index === text.length;
      else if (quote) quote = char === quote ? '' : quote;
      else if (char === "'" || char === '"') [quote, hasEscapes] = [char, text[index - 1] === '$'];
      else if (depth > 0) {
        // Here `<<` is a shift, and `#` starts no comment.
        if (char === brackets?.[0]) depth++;
        else if (char === brackets?.[1]) depth--;
      } else if ((brackets = EXPRESSIONS[text.slice(index, index + 2)])) {
        depth = 1;
        index++;
      } else if (char === '#' && ' \t;&|('.includes(text.charAt(index - 1))) codeEnd = index;
      else if (char === '<' && text[index - 1] !== '<') {
        HERE_DOCUMENT.lastIndex = index;
        const [, dash, single, double, bare] = HERE_DOCUMENT.exec(text) ?? [];
        const terminator = single ?? double ?? bare;
        if (terminator) documents.push({ terminator, stripsTabs: dash === '-' });
      }
    }
    yield {
      text,
      quoteBefore,
      quoteAfter: quote,
      isHereDocument: !!document,
      awaitsDocument: closedDocuments < documents.length,
      endsInExpression: depth > 0,
      codeEnd,
      isContinued,
    };
  }
}

/** Drops the blank rows around a command, as a paste leaves them. They would split a line that `!!` is part of. */
export function trimBlankRows(command: string): string {
  const textStart = command.length - command.trimStart().length;
  const textEnd = command.trimEnd().length;
  const lineBreak = command.slice(textEnd).search(/[\r\n]/);
  return command.slice(
    command.lastIndexOf('\n', textStart) + 1,
    lineBreak < 0 ? undefined : textEnd + lineBreak,
  );
}
