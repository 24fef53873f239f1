import { UserError } from '../../runner/user-error.js';

/** bash's exit code for a built-in that was called wrongly. */
const MISUSE = 2;

/** The options that a built-in takes. */
export interface Syntax {
  readonly name: string;
  readonly usage: string;
  /** The letters that stand alone, and the one that takes a value. */
  readonly flags: string;
  readonly valued: string;
  /** Whether `-3` is an operand, which ends the options. */
  readonly hasNegativeOperands: boolean;
}

export interface Arguments {
  /** By letter. A flag's value is `''`. */
  readonly options: ReadonlyMap<string, string>;
  readonly operands: readonly string[];
}

/** Reads options as bash's built-ins do: `-lr`, `-d 3` or `-d3`, up to `--` or the first operand. */
export function parseArguments(args: readonly string[], syntax: Syntax): Arguments {
  const { name, usage, flags, valued, hasNegativeOperands } = syntax;
  const usageLine = `${name}: usage: ${usage}`;
  const misuse = (problem: string): Error => new UserError(`${name}: ${problem}\n${usageLine}`, MISUSE);
  const isOption = (word: string): boolean =>
    /^-./.test(word) && !(hasNegativeOperands && parseInteger(word) !== undefined);

  const options = new Map<string, string>();
  let index = 0;
  for (let word; (word = args[index]) !== undefined && isOption(word);) {
    index++;
    if (word === '--') break;
    if (word === '--help') throw new UserError(usageLine, MISUSE);
    for (const { 0: letter, index: at } of word.slice(1).matchAll(/./gsu)) {
      if (letter === valued) {
        const value = word.slice(at + 2) || args[index++];
        if (value === undefined) throw misuse(`-${letter}: option requires an argument`);
        options.set(letter, value);
        break;
      }
      if (!flags.includes(letter)) throw misuse(`-${letter}: invalid option`);
      options.set(letter, '');
    }
  }
  return { options, operands: args.slice(index) };
}

export function parseInteger(word: string): number | undefined {
  return /^[+-]?\d+$/.test(word) ? Number(word) : undefined;
}
