import { withNewlines } from '../../common/text.js';
import { describe, isObject } from '../../common/values.js';
import { ARRAY, check } from '../../settings/check.js';
import { parseKey, type Key } from './keys.js';

/** Text to type, a key to press by Playwright's name, or milliseconds to wait. */
export type Step = { readonly type: string } | { readonly press: string } | { readonly wait: number };

/** A step that was checked. */
export type Action =
  | { readonly kind: 'type'; readonly text: string }
  | { readonly kind: 'press'; readonly key: Key }
  | { readonly kind: 'wait'; readonly milliseconds: number };

/** The element's shortcuts that lead to its search bar and its marks. */
const MOVES_FOCUS = /^(?:f|ArrowUp)$/i;

/** Checks all steps before the first is played, so that a wrong one cannot leave a demo half done. */
export function parseSteps(steps: readonly Step[]): Action[] {
  check('steps', steps, ARRAY);
  return steps.map(parseStep);
}

export function isInterrupt(action: Action | undefined): boolean {
  if (action?.kind !== 'press') return false;
  const { code, ctrlKey, altKey, shiftKey, metaKey } = action.key.event;
  return code === 'KeyC' && ctrlKey === true && !altKey && !shiftKey && !metaKey;
}

function parseStep(step: unknown, index: number): Action {
  const { type, press, wait } = isObject(step) && Object.keys(step).length === 1 ? step : {};
  if (typeof type === 'string') return { kind: 'type', text: withNewlines(type) };
  if (typeof wait === 'number' && wait >= 0 && wait < 2 ** 31) return { kind: 'wait', milliseconds: wait };
  if (typeof press !== 'string') {
    const shown = isObject(step) ? JSON.stringify(step) : describe(step);
    throw new TypeError(
      `step ${index + 1} must be { type: text }, { press: key } or { wait: milliseconds }, not ${shown}`,
    );
  }
  const key = parseKey(press);
  if (key.event.ctrlKey && key.event.shiftKey && MOVES_FOCUS.test(key.event.key)) {
    throw new TypeError(`"${press}" cannot be played, since it takes the focus`);
  }
  return { kind: 'press', key };
}
