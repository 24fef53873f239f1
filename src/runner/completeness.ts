import type { MaybeAsync } from '../common/maybe-async.js';
import { expandAtPrompt } from '../history/shell/prompt-expansion.js';
import { findBuiltin } from './builtins/index.js';
import type { RunnerSettings } from './settings.js';

/** Whether Enter submits a line. The host's `isComplete` is asked only about text that its backend would get. */
export function isReadyToRun(typed: string, settings: RunnerSettings): MaybeAsync<boolean> {
  if (!settings.isComplete) return true;
  const { status, text } = expandAtPrompt(settings.history, typed, settings, { preview: true });
  const isForBackend =
    (status === 'unchanged' || status === 'expanded') && (settings.noBuiltins || !findBuiltin(text));
  return isForBackend ? settings.isComplete(text) : true;
}
