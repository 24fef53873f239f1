export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

const MAX_QUOTED_LENGTH = 40;

/** A short description of any value, for an error message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > MAX_QUOTED_LENGTH ? `${value.slice(0, MAX_QUOTED_LENGTH)}…` : value);
  }
  if (typeof value === 'function') return 'a function';
  if (isObject(value)) return Array.isArray(value) ? 'an array' : 'an object';
  return String(value);
}

/** `attribute` is the value of one. Svelte and Vue write a flag that is off as `"false"`. */
export const isFlagOn = (attribute: string | null): boolean => attribute !== null && attribute !== 'false';
