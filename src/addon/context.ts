import type { EditorConfig } from '../editor/index.js';
import type { Archive } from '../history/store/archive.js';
import type { Display } from '../output/display.js';
import type { ReplSettings } from './settings.js';
import type { Emit, ErrorSource } from '../runner/types.js';

/** What the parts of a running addon share. Each member is current whenever it is read. */
export interface Context {
  readonly settings: Readonly<ReplSettings>;
  readonly editorConfig: EditorConfig;
  readonly archive: Archive;
  readonly display: Display;
  readonly emit: Emit;
  /** Shows an error above the prompt, and sends `ht-error`. */
  report(error: unknown, source: ErrorSource): void;
}
