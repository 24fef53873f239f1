import { isObject } from '../common/is-object.js';
import type { Check } from '../settings/check.js';

/** It may be of a subclass, or not yet defined, so only its name can be checked. */
export const TERMINAL: Check = {
  expected: 'a <history-terminal>',
  accepts: (value) => isObject(value) && String(value.localName).includes('-'),
};
