import type { Feature } from '../feature.js';
import { completion } from './completion/index.js';
import { macros } from './macros/index.js';
import { search } from './search/index.js';
import { suggestions } from './suggestions/index.js';
import { vi } from './vi/index.js';

/** The editor works without any of these. A later feature wraps an earlier one, and overrides its keys. */
// prettier-ignore
export const FEATURES: readonly Feature[] = [
  search,
  completion,
  suggestions,
  macros,
  vi,
];
