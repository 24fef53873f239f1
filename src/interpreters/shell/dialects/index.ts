import type { Mark } from '../protocol.js';
import { bash } from './bash.js';
import type { Dialect } from './dialect.js';
import { fish } from './fish.js';
import { zsh } from './zsh.js';

export const DIALECTS: readonly Dialect[] = [bash, zsh, fish];

/** The shell that a mark names, if it names one. */
export function dialectOf({ type, fields }: Mark): Dialect | undefined {
  return type === 'editing' || type === 'prompt'
    ? DIALECTS.find(({ name }) => name === fields[0])
    : undefined;
}

/** What a mark means. A change of bracketed paste means something else in each shell. */
export function typesOf({ key, type }: Mark, { signs }: Dialect): readonly string[] {
  return key === '' ? (signs[type] ?? []) : [type];
}
