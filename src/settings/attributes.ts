/** Settings as HTML attributes. */
import { namesOf } from './accessors.js';
import type { Setting, SettingTable } from './setting.js';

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
