import { expandAtPrompt } from '../history/shell/prompt-expansion.js';
import { findBuiltin } from './builtins/index.js';
import type { ReplSettings } from '../addon/settings.js';

/** Whether Enter submits a command. The host knows only its own language, so it is asked about what it would get. */
export function isCompleteCommand(typed: string, settings: ReplSettings): boolean | Promise<boolean> {
  const { status, text } = expandAtPrompt(settings.history, typed, settings, { preview: true });
  const isForBackend =
    (status === 'unchanged' || status === 'expanded') && (settings.noBuiltins || !findBuiltin(text));
  return isForBackend && settings.isComplete ? settings.isComplete(text) : true;
}
