/** Checks of values at run time, for callers in plain JavaScript. */
import { describe, isObject } from '../common/values.js';

/** What a value must be, in words and as a test. */
export interface Check {
  /** Completes the sentence "x must be …". */
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

/** Throws a `TypeError` that names the value and what was expected. */
export function check(name: string, value: unknown, { expected, accepts }: Check): void {
  if (!accepts(value)) throw new TypeError(`${name} must be ${expected}, not ${describe(value)}`);
}

export const ANYTHING: Check = { expected: 'anything', accepts: () => true };
export const STRING: Check = { expected: 'a string', accepts: (value) => typeof value === 'string' };
export const BOOLEAN: Check = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };
export const FUNCTION: Check = { expected: 'a function', accepts: (value) => typeof value === 'function' };
export const INTEGER: Check = { expected: 'an integer', accepts: Number.isInteger };
export const OBJECT: Check = { expected: 'an object', accepts: isObject };
export const ARRAY: Check = { expected: 'an array', accepts: Array.isArray };

export function wholeNumber(min: number, max: number): Check {
  return {
    expected: `a whole number from ${min} to ${max}`,
    accepts: (value) => Number.isInteger(value) && Number(value) >= min && Number(value) <= max,
  };
}

export function exactly(text: string): Check {
  return { expected: `'${text}'`, accepts: (value) => value === text };
}

export function either(one: Check, other: Check): Check {
  return {
    expected: `${one.expected} or ${other.expected}`,
    accepts: (value) => one.accepts(value) || other.accepts(value),
  };
}

export function optional({ expected, accepts }: Check): Check {
  return { expected, accepts: (value) => value === undefined || accepts(value) };
}

// Not `instanceof`: the signal may come from another frame.
export const SIGNAL: Check = { expected: 'an AbortSignal', accepts: (value) => 'aborted' in Object(value) };

/** Throws for an option that is unknown or of the wrong kind. A misspelt one would otherwise do nothing. */
export function checkOptions(owner: string, options: object, checks: Record<string, Check>): void {
  check(`the options of ${owner}`, options, OBJECT);
  for (const [name, value] of Object.entries(options)) {
    const expected = Object.hasOwn(checks, name) ? checks[name] : undefined;
    if (!expected)
      throw new TypeError(`${name} is no option of ${owner}: use ${Object.keys(checks).join(', ')}`);
    check(name, value, optional(expected));
  }
}
