import type { Page } from '@playwright/test';
import { delay } from '../common/async.js';
import { keyDelay, type Pace } from '../common/pace.js';
import type { Remote } from './remote.js';

/** Stands for Enter among the characters to send. */
export const ENTER = '\r';

/** After a try that got nowhere, the focus must stay for this many more polls. So a focus trap ends in a timeout. */
const STEADY_POLLS = 10;
const KEY_TRIES = 10;

const turns = new WeakMap<Page, Promise<unknown>>();

/** A page has one keyboard and one focus, so its terminals take turns. The work must not wait for a command. */
export function withKeyboard<Result>(
  page: Page,
  remote: Remote<'PageTerminal'>,
  work: () => Promise<Result>,
): Promise<Result> {
  const result = (turns.get(page) ?? Promise.resolve()).then(async () => {
    // In a stock Firefox only the page in front can have the focus. If the element is gone, the work says so.
    if (!(await remote.call('takeFocus').catch(() => true))) await page.bringToFront();
    return work();
  });
  turns.set(page, Promise.allSettled([result]));
  return result;
}

export interface TextOptions {
  readonly pace: Pace;
  /** True if a line break must add no indent. */
  readonly pastesBreaks: boolean;
  /** True if any character's key might move its row, which only the page can tell. */
  readonly avoidsKeys?: boolean;
  /** Waits until it is worth trying again. */
  readonly beforeTry: () => Promise<unknown>;
}

/** Types text. What has missed the terminal, as when the page moved the focus or ran a line, is typed again. */
export async function typeText(
  page: Page,
  remote: Remote<'PageTerminal'>,
  text: string,
  { pace, pastesBreaks, avoidsKeys, beforeTry }: TextOptions,
): Promise<void> {
  const { keyboard } = page;
  const send = async (character: string, milliseconds: number): Promise<void> => {
    if (character === ENTER) return keyboard.press('Enter');
    if (character === '\n' && !pastesBreaks) return keyboard.press('Shift+Enter', { delay: milliseconds });
    if (!avoidsKeys && character >= ' ' && character <= '~')
      return keyboard.type(character, { delay: milliseconds });
    await delay(milliseconds);
    await remote.call('insert', character);
  };
  let steadyPolls = 0;
  for (let rest = Array.from(text); rest.length > 0;) {
    await beforeTry();
    const { passed } = await withKeyboard(page, remote, async () => {
      await remote.until('take the focus', 'openGate', steadyPolls);
      for (const [index, character] of rest.entries()) {
        // The gate cannot stop a key that goes to another frame.
        if (page.frames().length > 1 && (await remote.call('hasMissed'))) break;
        await send(character, keyDelay(pace, character, index));
      }
      return remote.call('closeGate');
    });
    steadyPolls = passed === 0 ? steadyPolls + STEADY_POLLS : 0;
    rest = rest.slice(passed);
  }
}

/** Presses a key, which no other terminal can get. Call it within `withKeyboard`. */
export async function pressKey(page: Page, remote: Remote<'PageTerminal'>, key: string): Promise<void> {
  for (let tries = 0; tries < KEY_TRIES; tries++) {
    await remote.until('take the focus', 'openKeyGate');
    await page.keyboard.press(key);
    // The key may have led to another page.
    const gate = await remote.call('closeGate').catch(() => undefined);
    if (!gate?.hasSwallowed) return;
  }
  throw new Error(`${key} was not pressed: the page keeps moving the focus to another terminal`);
}
