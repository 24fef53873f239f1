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

export const PYTHON: Language = {
  title: 'Python',
  initial: { prompt: '\x1b[1;35m>>>\x1b[m ', continuationPrompt: '\x1b[35m...\x1b[m ', expansion: 'repl' },
  load: async (notify) => (await import('../backends/python.js')).python(notify),
};

export const SQL: Language = {
  title: 'PostgreSQL',
  initial: { prompt: '\x1b[1;36msql>\x1b[m ', continuationPrompt: '\x1b[36m  ->\x1b[m ', expansion: 'repl' },
  load: async (notify) => (await import('../backends/sql.js')).sql(notify),
};
