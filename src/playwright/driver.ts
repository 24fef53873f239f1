import type { Locator } from '@playwright/test';
import { delay } from '../common/async.js';
import { PACE, pressDelay, type Pace } from '../common/pace.js';
import { withNewlines } from '../common/text.js';
import type { Line, RunResult } from '../element/index.js';
import type { Recording } from '../recording/index.js';
import { check, checkOptions, STRING } from '../settings/check.js';
import { ENTER, pressKey, typeText, withKeyboard } from './keyboard.js';
import type { Snapshot } from './page/terminal.js';
import { Remote, TIMEOUT, type WaitOptions } from './remote.js';

const SHOW_PROMPT = 'show its prompt';

const TYPE_CHECKS = { pace: PACE, timeout: TIMEOUT };

export interface TypeOptions {
  /** `'human'` types unevenly, for recordings. A number is the milliseconds for each key. Default: 0. */
  pace?: Pace;
  /** The milliseconds for each wait; 0 is no limit. Default: Playwright's timeout for actions. */
  timeout?: number;
}

/** Works a `<history-terminal>` as a user does. A method that sends keys first waits until it is visible and has the focus. */
export interface TerminalDriver {
  readonly locator: Locator;
  /** Waits for the prompt, types the line and presses Enter. Resolves as the element's `run` does. */
  run(line: string, options?: TypeOptions): Promise<RunResult>;
  /** Types text. A line break is Shift+Enter, and a tab is pasted, so neither acts as its key. */
  type(text: string, options?: TypeOptions): Promise<void>;
  /** Presses keys in turn, by Playwright's names: `'Control+r'`, `'ArrowUp'`. */
  press(...keys: string[]): Promise<void>;
  /** With a `pace`, it pauses before each key. */
  press(...keysAndOptions: [...string[], TypeOptions]): Promise<void>;
  /** Pastes text, and leaves the clipboard alone. */
  paste(text: string): Promise<void>;
  /** The text being edited, and its cursor. */
  line(): Promise<Line>;
  /** The scrollback and the screen, as logical lines. */
  screenText(): Promise<string>;
  /** Adds lines to the history, and waits until they are stored. */
  seedHistory(lines: readonly string[]): Promise<void>;
  /** Starts a recording, from the present screen. It cannot outlast a navigation. */
  record(): Promise<Recording>;
}

type Terminal = Remote<'PageTerminal'>;

export function terminal(locator: Locator): TerminalDriver {
  const page = locator.page();
  const open = (options: WaitOptions = {}): Promise<Terminal> =>
    Remote.open(locator, 'PageTerminal', options);
  const beVisible = (remote: Terminal): Promise<unknown> => remote.until('be visible', 'isVisible');
  const openVisible = ({ timeout }: TypeOptions = {}): Promise<Terminal> =>
    Remote.open(locator, 'PageTerminal', { timeout }, beVisible);
  const withFocus = (remote: Terminal, work?: () => Promise<unknown>): Promise<unknown> =>
    withKeyboard(page, remote, () => remote.until('take the focus', 'takeFocus').then(work));
  const look = async (): Promise<Snapshot> =>
    (await open()).use((remote) => remote.until('draw', 'snapshot'));

  const enter = async (line: string, { pace = 0, timeout }: TypeOptions = {}): Promise<RunResult> =>
    (await openVisible({ pace, timeout })).use(async (remote) => {
      await withFocus(remote);
      const { indents, reindents } = await remote.until(SHOW_PROMPT, 'beginLine', line);
      const beforeTry = (): Promise<unknown> => remote.until(SHOW_PROMPT, 'isAtPrompt');
      // The line has its own indenting, and a pasted line break adds none.
      const avoidsKeys = reindents && /^[ \t]|\n/.test(line);
      await typeText(page, remote, line + ENTER, { pace, pastesBreaks: indents, avoidsKeys, beforeTry });
      return remote.until(`finish ${JSON.stringify(line)}`, 'result');
    });
  // Only `run` takes turns, so that `press` can still interrupt or answer a command that it waits for.
  let lastRun: Promise<unknown> = Promise.resolve();

  return {
    locator,
    async run(line, options = {}) {
      checkOptions('run', options, TYPE_CHECKS);
      const result = lastRun.then(() => enter(withNewlines(line), options));
      lastRun = result.catch(() => undefined);
      return result;
    },
    async type(text, options = {}) {
      checkOptions('type', options, TYPE_CHECKS);
      const { pace = 0, timeout } = options;
      await (
        await openVisible({ pace, timeout })
      ).use(async (remote) => {
        const typing = { pace, pastesBreaks: false, beforeTry: () => beVisible(remote) };
        await (text === '' ? withFocus(remote) : typeText(page, remote, withNewlines(text), typing));
      });
    },
    async press(...given: (string | TypeOptions)[]) {
      const last = given.at(-1);
      const options = typeof last === 'object' ? last : undefined;
      checkOptions('press', options ?? {}, TYPE_CHECKS);
      for (const key of options ? given.slice(0, -1) : given) check('a key', key, STRING);
      const keys = given.filter((item) => typeof item === 'string');
      const pause = pressDelay(options?.pace ?? 0);
      const press = async (remote: Terminal): Promise<void> => {
        for (const key of keys) {
          if (pause > 0) await delay(pause);
          await pressKey(page, remote, key);
        }
      };
      await (await openVisible(options)).use((remote) => withFocus(remote, () => press(remote)));
    },
    async paste(text) {
      await (await openVisible()).use((remote) => withFocus(remote, () => remote.call('paste', text)));
    },
    line: async () => (await look()).line,
    screenText: async () => (await look()).screen,
    async seedHistory(lines) {
      await (await open()).use((remote) => remote.until('store its history', 'seed', lines));
    },
    async record() {
      const remote = await open();
      await remote.call('startRecording');
      let cast: Promise<string> | undefined;
      return { stop: () => (cast ??= remote.use(() => remote.until('end its recording', 'stopRecording'))) };
    },
  };
}
