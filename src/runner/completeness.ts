import { andThen, type MaybeAsync } from '../common/maybe-async.js';
import { needsOlderEntries } from '../history/shell/older-entries.js';
import { expandAtPrompt } from '../history/shell/prompt-expansion.js';
import type { Session } from '../session/session.js';
import { findBuiltin } from './builtin.js';

/** Whether Enter submits a line. The host's `isComplete` is asked only about text that its backend would get. */
export function isReadyToRun(typed: string, signal: AbortSignal, session: Session): MaybeAsync<boolean> {
  const settings = session.settings();
  const archive = session.archive();
  const { isComplete } = settings;
  if (!isComplete) return true;
  if (archive.loading && needsOlderEntries(settings.history, typed, settings)) {
    return archive.progress().then(() => isReadyToRun(typed, signal, session));
  }
  const { status, text } = expandAtPrompt(settings.history, typed, settings, { preview: true });
  if (status !== 'unchanged' && status !== 'expanded') return true;
  return andThen(findBuiltin(text, session, signal), (builtin) =>
    builtin ? true : isComplete(text, signal),
  );
}
