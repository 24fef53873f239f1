import type { EditorConfig, Hooks, Line } from '../editor/index.js';
import type { History } from '../history/history.js';
import type { LineEditor } from '../history/shell/editing.js';
import type { ExpansionSettings } from '../history/shell/prompt-expansion.js';
import type { RecordingSettings } from '../history/shell/recording.js';
import type { Archive } from '../history/store/archive.js';
import type { Display } from '../output/display.js';
import type { LineMode } from '../screen/layout.js';
import type { StyledRange } from '../screen/styles.js';
import type { SecretSettings } from '../secrets/index.js';
import type { Completer, PromptSource } from './types.js';

/** The settings that a prompt reads. `ReplSettings` describes them. */
export interface PromptSettings extends ExpansionSettings, RecordingSettings, SecretSettings {
  readonly history: History;
  readonly continuationPrompt: PromptSource;
  readonly promptWidth: number | ((prompt: string) => number) | null;
  readonly lineMode: LineMode;
  readonly hooks: Hooks;
  readonly complete: Completer | null;
  readonly highlight: ((text: string) => readonly StyledRange[]) | null;
  readonly indent: ((text: string, cursor: number) => string) | null;
  readonly reindent: ((text: string, cursor: number) => string | undefined) | null;
  readonly transformPaste: ((text: string, line: Line) => string) | null;
  readonly editLine: LineEditor<AbortSignal> | null;
  readonly noSuggestions: boolean;
}

/** What prompts need from outside. Settings change at any time, so these are functions. */
export interface PromptHost {
  readonly display: Display;
  /** `takeText` takes the keys that wait, as the text that they would type. */
  readonly inbox: { takeText(): string };
  readonly settings: () => PromptSettings;
  readonly editorConfig: () => EditorConfig;
  readonly archive: () => Archive;
  /** While an interpreter loads, a promise for the end of that. */
  readonly loading: () => Promise<void> | undefined;
  /** Reports an error in one of the page's callbacks. */
  readonly report: (error: unknown) => void;
}
