import { timeOf, withoutReturns } from './bash-stamps.js';
import { hasBareLineFeed } from './line-endings.js';
import { bashParser } from './parsers/bash.js';
import { fishParser } from './parsers/fish.js';
import { withLibedit } from './parsers/libedit.js';
import { linesParser } from './parsers/lines.js';
import { PROMPT_TOOLKIT_STAMP, promptToolkitParser } from './parsers/prompt-toolkit.js';
import { localTime, type ParserFactory } from './parsers/row-parser.js';
import { ZSH_HEADER, zshParser } from './parsers/zsh.js';

/** `'plain'` has one entry per line, and `'bash'` adds timestamps. The others are named after what writes them. */
export type HistoryFormat =
  | 'plain'
  | 'bash'
  | 'zsh'
  | 'fish'
  | 'libedit'
  | 'tcsh'
  | 'powershell'
  | 'psql'
  | 'python'
  | 'node'
  | 'prompt_toolkit'
  | 'replxx';

export interface Format {
  readonly parser: ParserFactory;
  /** Whether a row starts a record, in a way that no other format does. `next` is the row after it. */
  readonly isRecord?: (row: string, next: string | undefined) => boolean;
  /** The usual name of the file. */
  readonly name?: RegExp;
  /** Whether a text has something that the format often has, and that people hardly ever type. */
  readonly hasClue?: (text: string) => boolean;
  /** Whether a carriage return is part of the format, and not just a kind of line ending. */
  readonly usesReturns?: boolean;
  readonly isNewestFirst?: boolean;
}

const TCSH_STAMP = /^#\+(\d{9,13})\s*$/;
const REPLXX_STAMP = /^### (\d{4}-\d\d-\d\d [\d:.]{12})\s*$/;

export const FORMATS: Record<HistoryFormat, Format> = {
  plain: { parser: linesParser(), name: /bash_history/ },
  bash: { parser: bashParser, isRecord: (row) => /^#\d{9,13}\s*$/.test(row) },
  zsh: {
    parser: zshParser,
    isRecord: (row) => ZSH_HEADER.test(row),
    // Ruby's irb continues rows as zsh does.
    name: /(?:zsh|irb)[_-]history|\.zhistory|\.histfile/,
    // An escaped colon, or the end of a block on a continued row.
    hasClue: (text) => /^\\:|\\\r?\n[ \t]*(?:done|fi|esac)\b/m.test(text),
  },
  fish: {
    parser: fishParser,
    isRecord: (row, next) => row.startsWith('- cmd:') && (!next || next.startsWith('  ')),
  },
  libedit: { parser: withLibedit(linesParser(), { needsHeader: false }) },
  tcsh: {
    parser: linesParser({ stamp: [TCSH_STAMP, timeOf], continuation: /(?<=\\)$/ }),
    isRecord: (row) => TCSH_STAMP.test(row),
  },
  powershell: {
    parser: linesParser({ continuation: /`$/ }),
    name: /host_history/,
    // A backtick that closes nothing, before Windows' line ending or after a brace or a pipe.
    hasClue: (text) => /^[^`\r\n\u2028\u2029]*(?:``?\r|[{|] ?`$)/m.test(text),
  },
  psql: {
    parser: withLibedit(linesParser({ decode: (row) => row.replaceAll('\x01', '\n') })),
    name: /psql_history/,
  },
  python: {
    parser: withLibedit(linesParser({ continuation: /\r$/ })),
    name: /python_history/,
    // CRLF after a row that opens a block or a bracket, and LF after the last entry, but not inside a block.
    hasClue: (text) =>
      /:\r\n[ \t]|[([{,]\r\n|"""\r\n/.test(text) &&
      hasBareLineFeed(text) &&
      !text.endsWith('\r\n') &&
      !/\r\n[ \t].*\n[ \t]+\S/.test(text),
    usesReturns: true,
  },
  node: {
    // From version 24 on, the rows of an entry are newest first too.
    parser: linesParser({ decode: (row) => withoutReturns(row).split('\r').reverse().join('\n') }),
    name: /(?:node|mongosh)_repl_history/,
    usesReturns: true,
    isNewestFirst: true,
  },
  prompt_toolkit: {
    parser: promptToolkitParser,
    isRecord: (row, next = '') => PROMPT_TOOLKIT_STAMP.test(row) && next.startsWith('+'),
  },
  replxx: {
    parser: linesParser({ stamp: [REPLXX_STAMP, localTime], decode: (row) => row.replaceAll('\x17', '\n') }),
    isRecord: (row) => REPLXX_STAMP.test(row),
  },
};

// `Object.keys` forgets the type of the keys.
export const FORMAT_NAMES = Object.keys(FORMATS) as HistoryFormat[];
