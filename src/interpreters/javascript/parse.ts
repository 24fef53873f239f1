import { parse as parseProgram, type Options, type Program } from 'acorn';

export const PARSER_OPTIONS: Options = {
  ecmaVersion: 'latest',
  allowAwaitOutsideFunction: true,
  // It is the only way to allow `import` in sloppy code. The engine refuses what else it lets through.
  allowImportExportEverywhere: true,
};

export interface Parsed {
  readonly source: string;
  readonly program: Program;
}

/** Why a text is no program. */
export interface Rejected {
  readonly message: string;
  readonly offset: number;
  /** True if more rows could mend it. */
  readonly isUnfinished: boolean;
}

/** As at Node's prompt, `{ a: 1 }` is an object and not a block. */
export function parse(text: string): Parsed | Rejected {
  const asObject = /^\s*\{/.test(text) && !/;\s*$/.test(text) ? attempt(`(${text}\n)`) : undefined;
  if (asObject && 'program' in asObject) return asObject;
  const result = attempt(text);
  if ('program' in result || result.isUnfinished || !asObject) return result;
  const unclosed = attempt(`(${text}`);
  return { ...result, isUnfinished: 'message' in unclosed && unclosed.isUnfinished };
}

function attempt(source: string): Parsed | Rejected {
  try {
    return { source, program: parseProgram(source, PARSER_OPTIONS) };
  } catch (error) {
    if (!(error instanceof SyntaxError && 'pos' in error && 'raisedAt' in error)) throw error;
    const message = error.message.replace(/ \(\d+:\d+\)$/, '');
    const offset = Number(error.pos);
    const isUnfinished =
      offset >= source.length ||
      /^Unterminated (?:template|comment)/.test(message) ||
      (message.startsWith('Unterminated string') &&
        Number(error.raisedAt) >= source.length &&
        source.endsWith('\\')) ||
      (message.startsWith('Missing catch') &&
        /\}\s*$/.test(source) &&
        'program' in attempt(`${source} finally {}`));
    return { message, offset, isUnfinished };
  }
}
