import type { MaybeAsync } from '../common/maybe-async.js';
import type { History } from '../history/history.js';
import type { LineEditor } from '../history/shell/editing.js';
import type { ExpansionSettings } from '../history/shell/prompt-expansion.js';
import type { RecordingSettings } from '../history/shell/recording.js';
import type { Backend } from './types.js';

/** The settings that running a line depends on. `ReplSettings` describes them. */
export interface RunnerSettings extends ExpansionSettings, RecordingSettings {
  readonly backend: Backend | null;
  readonly history: History;
  readonly historyVerify: boolean;
  readonly historyReedit: boolean;
  readonly historyTimeFormat: string | null;
  readonly editLine: LineEditor<AbortSignal> | null;
  readonly noBuiltins: boolean;
  readonly isDefined: ((name: string, signal: AbortSignal) => MaybeAsync<boolean>) | null;
  readonly isComplete: ((text: string, signal: AbortSignal) => MaybeAsync<boolean>) | null;
}
