import type { History } from '../history.js';
import { expandAtPrompt, type ExpansionSettings } from './prompt-expansion.js';

/**
 * Whether entries that have yet to load could change a line's expansion: it fails, or uses an entry's
 * number. A match that is found is final, since the newest entries load first.
 */
export function needsOlderEntries(history: History, line: string, settings: ExpansionSettings): boolean {
  const { status } = expandAtPrompt(history, line, settings, { preview: true });
  const [, ...events] = line.split(settings.histchars.charAt(0));
  return status === 'error' || (status !== 'unchanged' && events.some((event) => /^\d/.test(event)));
}
