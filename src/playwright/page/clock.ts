import type { Terminal } from '@xterm/xterm';
import { nextTask } from '../../common/time-slice.js';
import { parseNow } from '../../output/xterm-internals.js';

/** Each call of the helper brings its own copy of this script, so the mark is on the terminal. */
const IS_PATCHED = Symbol.for('history-terminal.parses-without-timers');

/** xterm.js parses its output in a timer, which `page.clock` may pause. This needs none, and moves no clock. */
export function parseWithoutTimers(terminal: Terminal): void {
  const hasRealTimers = /^function setTimeout\(\)\s*\{\s*\[native code]/.test(String(setTimeout));
  if (hasRealTimers || IS_PATCHED in terminal) return;
  const parseSoon = (): void => void nextTask().then(() => parseNow(terminal));
  const write = terminal.write.bind(terminal);
  Object.assign(terminal, { [IS_PATCHED]: true });
  terminal.write = (data, callback) => {
    write(data, callback);
    parseSoon();
  };
  parseSoon();
}
