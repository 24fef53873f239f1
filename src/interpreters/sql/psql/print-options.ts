/** The options of `\pset`. */
import { CommandError, Unsupported } from './errors.js';
import { parseBoolean, parseChoice } from './values.js';

export interface PrintOptions {
  border: number;
  /** The width for `expanded: 'auto'`. 0 stands for the terminal's. */
  columns: number;
  csv_fieldsep: string;
  expanded: 'on' | 'off' | 'auto';
  fieldsep: string;
  footer: boolean;
  format: 'aligned' | 'csv' | 'unaligned';
  linestyle: 'ascii' | 'unicode';
  null: string;
  /** There is no pager, but many scripts turn it off. */
  pager: 'on' | 'off' | 'always';
  recordsep: string;
  title: string | undefined;
  tuples_only: boolean;
}

export const DEFAULT_PRINT_OPTIONS: Readonly<PrintOptions> = {
  border: 1,
  columns: 0,
  csv_fieldsep: ',',
  expanded: 'auto',
  fieldsep: '|',
  footer: true,
  format: 'aligned',
  linestyle: 'ascii',
  null: '',
  pager: 'on',
  recordsep: '\n',
  title: undefined,
  tuples_only: false,
};

/** Sets an option, or without a value toggles or keeps it. Gives psql's answer, if it has one. */
type Setter = (options: PrintOptions, value: string | undefined) => string | undefined;

const OTHER_FORMATS = ['asciidoc', 'html', 'latex', 'latex-longtable', 'troff-ms', 'wrapped'];
const OTHER_OPTIONS =
  /^(?:(?:field|record)sep_zero|numericlocale|pager_min_lines|tableattr|T|unicode_(?:border|column|header)_linestyle|xheader_width)$/;
const SHORT_NAMES = new Map([
  ['C', 'title'],
  ['t', 'tuples_only'],
  ['vertical', 'expanded'],
  ['x', 'expanded'],
]);

const onOrOff = (isOn: boolean): string => (isOn ? 'on' : 'off');
const countOf = (value: string): number => Math.max(0, parseInt(value, 10) || 0);

/** The choice that starts with the value. `others` are those that only psql has. */
function abbreviated<Choice extends string>(
  noun: string,
  value: string,
  choices: readonly Choice[],
  others: readonly string[],
): Choice {
  const starts = (name: string): boolean => name.startsWith(value.toLowerCase());
  const [choice, other] = [choices.find(starts), others.find(starts)];
  if (choice) return choice;
  if (other) throw new Unsupported(`the ${noun} ${other}`);
  throw new CommandError(`\\pset: allowed ${noun}s are ${[...choices, ...others].sort().join(', ')}`);
}

const SETTERS: Record<keyof PrintOptions, Setter> = {
  border(options, value) {
    if (value !== undefined) options.border = countOf(value);
    return `Border style is ${options.border}.`;
  },
  columns(options, value) {
    if (value !== undefined) options.columns = countOf(value);
    return `Target width is ${options.columns || 'unset'}.`;
  },
  csv_fieldsep(options, value = options.csv_fieldsep) {
    if (!/^[\x01-\x7f]$/.test(value))
      throw new CommandError('\\pset: csv_fieldsep must be a single one-byte character');
    if (/["\n\r]/.test(value))
      throw new CommandError(
        '\\pset: csv_fieldsep cannot be a double quote, a newline, or a carriage return',
      );
    return `Field separator for CSV is "${(options.csv_fieldsep = value)}".`;
  },
  // The prompt starts with `auto`, and whoever types `\x` wants records.
  expanded(options, value = onOrOff(options.expanded !== 'on')) {
    options.expanded = parseChoice('expanded', value, ['on', 'off', 'auto']);
    return `Expanded display is ${options.expanded === 'auto' ? 'used automatically' : options.expanded}.`;
  },
  fieldsep: (options, value = options.fieldsep) => `Field separator is "${(options.fieldsep = value)}".`,
  footer(options, value) {
    options.footer = value === undefined ? !options.footer : parseBoolean('footer', value);
    return value === undefined ? `Default footer is ${onOrOff(options.footer)}.` : undefined;
  },
  format(options, value = options.format) {
    options.format = abbreviated('format', value, ['aligned', 'csv', 'unaligned'], OTHER_FORMATS);
    return `Output format is ${options.format}.`;
  },
  linestyle(options, value = options.linestyle) {
    options.linestyle = abbreviated('line style', value, ['ascii', 'unicode'], ['old-ascii']);
    return `Line style is ${options.linestyle}.`;
  },
  null: (options, value = options.null) => `Null display is "${(options.null = value)}".`,
  pager(options, value = onOrOff(options.pager !== 'on')) {
    options.pager = parseChoice('pager', value, ['on', 'off', 'always']);
    return {
      on: 'Pager is used for long output.',
      off: 'Pager usage is off.',
      always: 'Pager is always used.',
    }[options.pager];
  },
  recordsep(options, value = options.recordsep) {
    options.recordsep = value;
    return `Record separator is ${value === '\n' ? '<newline>' : `"${value}"`}.`;
  },
  title(options, value) {
    options.title = value;
    return `Title is ${value === undefined ? 'unset' : `"${value}"`}.`;
  },
  tuples_only(options, value) {
    options.tuples_only = value === undefined ? !options.tuples_only : parseBoolean('tuples_only', value);
    return value === undefined ? `Tuples only is ${onOrOff(options.tuples_only)}.` : undefined;
  },
};

const isOption = (name: string): name is keyof PrintOptions => Object.hasOwn(SETTERS, name);

export function setPrintOption(options: PrintOptions, given: string, value?: string): string | undefined {
  const name = SHORT_NAMES.get(given) ?? given;
  if (isOption(name)) return SETTERS[name](options, value);
  if (OTHER_OPTIONS.test(name)) throw new Unsupported(`the option ${name}`);
  throw new CommandError(`\\pset: unknown option: ${name}`);
}

export function listPrintOptions(options: PrintOptions): string[] {
  return Object.keys(SETTERS)
    .filter(isOption)
    .map((name) => {
      const value = options[name];
      const isText = typeof value === 'string' && /sep$|^null$|^title$/.test(name);
      const shown = isText ? `'${value.replaceAll("'", "\\'").replaceAll('\n', '\\n')}'` : value;
      return `${name.padEnd(24)} ${typeof shown === 'boolean' ? onOrOff(shown) : (shown ?? '')}`;
    });
}
