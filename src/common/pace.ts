/** How fast text is typed: the milliseconds for each key, or `'human'`, which is uneven. */
export type Pace = 'human' | number;

/** The check of a pace. */
export const PACE = {
  expected: "'human' or a number of milliseconds",
  accepts: (value: unknown): boolean => value === 'human' || (Number.isFinite(value) && Number(value) >= 0),
};

/** The milliseconds for one character of a text. A human pace is slower between words, and the same in each run. */
export function keyDelay(pace: Pace, character: string, index: number): number {
  if (pace !== 'human') return pace;
  return 45 + ((index * 37 + character.charCodeAt(0) * 11) % 70) + (character === ' ' ? 60 : 0);
}

/** The milliseconds before a key such as Enter. A person takes longer to find that than the next letter. */
export function pressDelay(pace: Pace): number {
  return pace === 'human' ? 350 : pace;
}

/** False where there is no page. */
export function prefersReducedMotion(): boolean {
  return typeof matchMedia === 'function' && matchMedia('(prefers-reduced-motion: reduce)').matches;
}
