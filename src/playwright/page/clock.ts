import { nextTask } from '../../common/time-slice.js';
import type { Display } from '../../output/display.js';
import { parseNow } from '../../output/xterm-internals.js';

/** Each call of the helper brings its own copy of this script, so the mark is on the terminal. */
const IS_HELPED = Symbol.for('history-terminal.parses-without-timers');

/** xterm.js parses its output in a timer, which `page.clock` may pause. This needs none, and moves no clock. */
export function parseWithoutTimers({ terminal, queue }: Display): void {
  const hasRealTimers = /^function setTimeout\(\)\s*\{\s*\[native code]/.test(String(setTimeout));
  if (hasRealTimers || IS_HELPED in terminal) return;
  const parseSoon = (): void => void nextTask().then(() => parseNow(terminal));
  Object.assign(terminal, { [IS_HELPED]: true });
  queue.on('start', parseSoon);
  parseSoon();
}
