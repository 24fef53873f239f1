import type { ReplOptions } from 'history-terminal';
import { SAMPLE_FILES } from './sample-files.js';

/** A backend that is downloaded only when it is chosen. */
export interface Language {
  readonly title: string;
  /** The settings that are needed before the download ends. */
  readonly initial: ReplOptions;
  /** `notify` shows a line of news between two commands. */
  readonly load: (notify: (news: string) => void) => Promise<ReplOptions>;
}

export const BASH: Language = {
  title: 'bash',
  initial: { prompt: '\x1b[1;34m~\x1b[m $ ' },
  async load() {
    const { bash, homeWith } = await import('../backends/bash.js');
    return bash(homeWith(SAMPLE_FILES));
  },
};
