/** Runs one command with no echo, no output and no entry in the history. */
import { delay, whenAborted } from '../../common/async.js';
import { SECOND_INTERRUPT_MS } from '../../common/errors.js';
import type { Backend, CommandIO } from '../../element/index.js';
import type { Command } from '../reading/transcript.js';

export type Outcome = 'ran' | 'failed' | 'stopped';

/** `stop` is Ctrl+C to it. */
export async function runQuietly(
  { line, expected = '' }: Command,
  backend: Backend,
  terminal: CommandIO,
  stop: AbortSignal,
): Promise<Outcome> {
  const [interrupter, ended] = [new AbortController(), new AbortController()];
  const hasEnded = (): boolean => ended.signal.aborted;
  const unanswered = expected.split('\n');
  let trap: (() => void) | undefined;
  const io: CommandIO = {
    ...terminal,
    signal: interrupter.signal,
    exitCode: 0,
    write: () => Promise.resolve(),
    display: () => Promise.resolve(),
    readLine: (prompt = '') => Promise.resolve(takeAnswer(unanswered, prompt)),
    trap: (handler) => (trap = handler),
  };

  /** As a reader would: one Ctrl+C, which keeps the state, and a second if that was not enough. */
  async function interrupt(): Promise<void> {
    await Promise.race([whenAborted(stop), whenAborted(ended.signal)]);
    if (hasEnded()) return;
    trap?.();
    if (trap) await delay(SECOND_INTERRUPT_MS, ended.signal);
    if (!hasEnded()) interrupter.abort();
  }
  void interrupt();
  try {
    await backend(line, io);
  } catch {
    io.exitCode ||= 1;
  }
  ended.abort();
  if (stop.aborted) return 'stopped';
  // A transcript may well show a command that fails.
  return io.exitCode !== 0 && !/error|exception/i.test(expected) ? 'failed' : 'ran';
}

/** The answer that the transcript shows after that prompt, or else the end of input. */
function takeAnswer(rows: string[], prompt: string): string | null {
  const index = prompt.trim() ? rows.findIndex((row) => row.startsWith(prompt)) : -1;
  return index < 0 ? null : (rows.splice(0, index + 1)[index]?.slice(prompt.length) ?? null);
}
