import { defineAccessors } from '../../settings/accessors.js';
import { BOOLEAN, check, FUNCTION, optional, STRING, type Check } from '../../settings/check.js';
import { CHARACTER } from '../checks.js';
import { DEFAULT_OPTIONS, type ExpansionOptions, type Quote } from './options.js';

/** @internal */
export const VARIABLE_CHECKS: Record<keyof ExpansionOptions, Check> = {
  expansionChar: CHARACTER,
  substChar: CHARACTER,
  commentChar: CHARACTER,
  wordDelimiters: STRING,
  noExpandChars: STRING,
  searchDelimiterChars: STRING,
  quotesInhibitExpansion: BOOLEAN,
  quotingState: {
    expected: `'', "'" or '"'`,
    accepts: (value) => value === '' || value === "'" || value === '"',
  },
  inhibitExpansion: optional(FUNCTION),
};

/** GNU's expansion variables, as properties that are validated on assignment. */
export class ExpansionVariables implements ExpansionOptions {
  /** Starts an expansion; `''` turns expansion off. */
  declare expansionChar: string;
  /** Starts a quick substitution at the beginning of a line. */
  declare substChar: string;
  /** At the beginning of a word, ends tokenizing and expansion. */
  declare commentChar: string;
  /** The characters that end a word. */
  declare wordDelimiters: string;
  /** The expansion character is plain text before one of these. */
  declare noExpandChars: string;
  /** More characters that end the string of `!string`. */
  declare searchDelimiterChars: string;
  /** Whether single quotes protect their contents. */
  declare quotesInhibitExpansion: boolean;
  /** The quote that is open where the line begins. */
  declare quotingState: Quote;
  /** Returns true to keep the expansion character at `index` as plain text. */
  declare inhibitExpansion: ExpansionOptions['inhibitExpansion'];

  readonly #values: Record<string, unknown> = { ...DEFAULT_OPTIONS };

  static {
    defineAccessors(
      this.prototype,
      VARIABLE_CHECKS,
      (variables, name) => variables.#values[name],
      (variables, name, value) => {
        check(name, value, VARIABLE_CHECKS[name]);
        variables.#values[name] = value;
      },
    );
  }
}
