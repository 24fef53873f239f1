import type { Locator } from '@playwright/test';
import type { HistoryTerminal, Line, RunResult } from '../element/index.js';
import * as inPage from './in-page.js';

export interface TypeOptions {
  /** `'human'` types unevenly, for recordings. A number is the milliseconds for each key. Default: 0. */
  pace?: 'human' | number;
}

/** Works a `<history-terminal>` as a user does. Each method first waits until it takes keys. */
export interface TerminalDriver {
  readonly locator: Locator;
  /** Waits for the prompt, types the line and presses Enter. Resolves as the element's `run` does. */
  run(line: string, options?: TypeOptions): Promise<RunResult>;
  /** Types text. A line break is Shift+Enter, and a tab is pasted, so neither acts as its key. */
  type(text: string, options?: TypeOptions): Promise<void>;
  /** Presses keys in turn, by Playwright's names: `'Control+r'`, `'ArrowUp'`. */
  press(...keys: string[]): Promise<void>;
  /** Pastes text, and leaves the clipboard alone. */
  paste(text: string): Promise<void>;
  /** The text being edited, and its cursor. */
  line(): Promise<Line>;
  /** The scrollback and the screen, as logical lines. */
  screenText(): Promise<string>;
  /** Adds lines to the history, and waits until they are stored. */
  seedHistory(lines: readonly string[]): Promise<void>;
}

export function terminal(locator: Locator): TerminalDriver {
  const { keyboard } = locator.page();
  const focus = async (): Promise<void> => {
    await locator.evaluate(inPage.settle);
    await locator.evaluate((element: HistoryTerminal) => element.focus());
  };
  const typeText = async (text: string, { pace = 0 }: TypeOptions = {}, pasted = '\t'): Promise<void> => {
    for (const [index, character] of Array.from(text).entries()) {
      const delay = pace === 'human' ? humanDelay(character, index) : pace;
      if (pasted.includes(character)) await locator.evaluate(inPage.paste, character);
      else if (character === '\n') await keyboard.press('Shift+Enter', { delay });
      else await keyboard.type(character, { delay });
    }
  };

  const enter = async (line: string, options?: TypeOptions): Promise<RunResult> => {
    await focus();
    const pending = await locator.evaluateHandle(inPage.expectLine, line);
    // The line has its own indenting, and a pasted line break adds none.
    const indents = await locator.evaluate((element: HistoryTerminal) => element.indent !== null);
    await typeText(line, options, indents ? '\t\n' : '\t');
    await keyboard.press('Enter');
    const result = await pending.evaluate((expected) => expected.result);
    await pending.dispose();
    return result;
  };
  // Only `run` takes turns, so that `press` can still interrupt or answer a command that it waits for.
  let lastRun: Promise<unknown> = Promise.resolve();

  return {
    locator,
    run(line, options) {
      const result = lastRun.then(() => enter(withNewlines(line), options));
      lastRun = result.catch(() => undefined);
      return result;
    },
    async type(text, options) {
      await focus();
      await typeText(withNewlines(text), options);
    },
    async press(...keys) {
      await focus();
      for (const key of keys) await keyboard.press(key);
    },
    async paste(text) {
      await focus();
      await locator.evaluate(inPage.paste, text);
    },
    line: async () => (await look(locator)).line,
    screenText: async () => (await look(locator)).screen,
    async seedHistory(lines) {
      await locator.evaluate(inPage.settle);
      await locator.evaluate(inPage.seed, lines);
    },
  };
}

async function look(locator: Locator): Promise<inPage.Snapshot> {
  await locator.evaluate(inPage.settle);
  return locator.evaluate(inPage.snapshot, undefined);
}

/** Playwright would type a carriage return as Enter. */
function withNewlines(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** Uneven, longer between words, and the same in each recording. */
function humanDelay(character: string, index: number): number {
  return 45 + ((index * 37 + character.charCodeAt(0) * 11) % 70) + (character === ' ' ? 60 : 0);
}
