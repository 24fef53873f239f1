import type { Page } from '@playwright/test';
import { keyDelay, type Pace } from '../common/pace.js';
import type { Remote } from './remote.js';

/** Stands for Enter among the characters to send. */
export const ENTER = '\r';

const turns = new WeakMap<Page, Promise<unknown>>();

/** A page has one keyboard and one focus, so its terminals take turns. The work must not wait for a command. */
export function withKeyboard<Result>(page: Page, work: () => Promise<Result>): Promise<Result> {
  const result = (turns.get(page) ?? Promise.resolve()).then(work);
  turns.set(page, Promise.allSettled([result]));
  return result;
}

export interface Typing {
  readonly pace: Pace;
  /** True if a line break must add no indent. */
  readonly pastesBreaks: boolean;
  /** Waits until it is worth trying again. */
  readonly beforeTry: () => Promise<unknown>;
}

/** Types text. What has missed the terminal, as when the page moved the focus or ran a line, is typed again. */
export async function typeText(
  page: Page,
  remote: Remote<'PageTerminal'>,
  text: string,
  { pace, pastesBreaks, beforeTry }: Typing,
): Promise<void> {
  const { keyboard } = page;
  const send = async (character: string, delay: number): Promise<void> => {
    if (character === ENTER) return keyboard.press('Enter');
    if (character === '\n' && !pastesBreaks) return keyboard.press('Shift+Enter', { delay });
    if (character >= ' ' && character <= '~') return keyboard.type(character, { delay });
    await new Promise((resolve) => setTimeout(resolve, delay));
    await remote.call('insert', character);
  };
  for (let rest = Array.from(text); rest.length > 0;) {
    await beforeTry();
    const passed = await withKeyboard(page, async () => {
      await remote.until('take the focus', 'openGate');
      for (const [index, character] of rest.entries())
        await send(character, keyDelay(pace, character, index));
      return remote.call('closeGate');
    });
    rest = rest.slice(passed);
  }
}
