/** Declares a setting: its default, the values that it takes, and its attribute. */
import { isObject } from '../common/values.js';
import { namesOf } from './accessors.js';
import { BOOLEAN, check, either, FUNCTION, STRING, wholeNumber, type Check } from './check.js';

export interface Setting<Value> extends Check {
  /** The default. Assigning `null` or `undefined` restores it. */
  readonly initial: () => Value;
  /** How an HTML attribute is read. Without this, the setting is only a property. */
  readonly attribute?: 'text' | 'number' | 'flag';
}

/** One `Setting` for each property of `Values`. */
export type SettingTable<Values> = { readonly [Name in keyof Values]: Setting<Values[Name]> };

export const flag: Setting<boolean> = { ...BOOLEAN, initial: () => false, attribute: 'flag' };

export const callback: Setting<null> = { ...FUNCTION, expected: 'a function or null', initial: () => null };

export function text<Initial extends string | null>(initial: Initial): Setting<Initial> {
  return { ...STRING, initial: () => initial, attribute: 'text' };
}

export function count<Initial extends number | null>(
  initial: Initial,
  min: number,
  max: number,
): Setting<Initial> {
  return { ...wholeNumber(min, max), initial: () => initial, attribute: 'number' };
}

/** The first value is the default. */
export function oneOf<const Value extends string>(initial: Value, ...others: Value[]): Setting<Value> {
  const values = [initial, ...others];
  return {
    ...text(initial),
    expected: `one of ${values.map((value) => `'${value}'`).join(', ')}`,
    accepts: (value) => values.some((allowed) => allowed === value),
  };
}

export function objectOf<Value>(
  expected: string,
  acceptsMember: (member: unknown, key: string) => boolean,
): Setting<Record<string, Value>> {
  return {
    initial: () => ({}),
    expected,
    accepts: (value) =>
      isObject(value) &&
      Object.entries(value).every(([key, member]) => member === undefined || acceptsMember(member, key)),
  };
}

export function orFunction<Value>(setting: Setting<Value>): Setting<Value> {
  return { ...setting, ...either(setting, FUNCTION) };
}

export function defaultsOf<Values>(table: SettingTable<Values>): Values {
  // A table has one entry for each property, so the result is a whole `Values`.
  return Object.fromEntries(namesOf(table).map((name) => [name, table[name].initial()])) as Values;
}

/** A copy of `values` with the changes applied. Throws, and names the allowed values, if one is wrong. */
export function withChanges<Values extends object>(
  table: SettingTable<Values>,
  values: Values,
  changes: Partial<Record<keyof Values, unknown>>,
): Values {
  const next = { ...values };
  for (const name of namesOf(table).filter((known) => known in changes)) {
    const value = changes[name] ?? undefined;
    if (value !== undefined) check(name, value, table[name]);
    Reflect.set(next, name, value ?? table[name].initial());
  }
  return next;
}

/** The setting behind each attribute: `historySize` for `history-size`. */
export function attributesOf<Values>(table: SettingTable<Values>): ReadonlyMap<string, keyof Values> {
  return new Map(
    namesOf(table)
      .filter((name) => table[name].attribute)
      .map((name) => [name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`), name]),
  );
}

/** An attribute that is absent chooses nothing. Svelte and Vue write a flag that is off as `"false"`. */
export function fromAttribute({ attribute }: Setting<unknown>, value: string | null): unknown {
  if (value === null) return undefined;
  return attribute === 'flag' ? value !== 'false' : value;
}

/** Attributes give numbers as text, and so do frameworks that turn `rows="10"` into a property. */
export function parseNumeral({ attribute }: Setting<unknown>, value: unknown): unknown {
  const isNumeral = attribute === 'number' && typeof value === 'string' && /^\s*\d+\s*$/.test(value);
  return isNumeral ? Number(value) : value;
}
