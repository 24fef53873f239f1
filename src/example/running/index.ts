/** Runs examples. A page whose reader runs nothing does not load this. */
import { whenAborted } from '../../common/async.js';
import type { HistoryTerminal } from '../../element/index.js';
import { scratchOf } from '../../interpreters/shared/scratch.js';
import type { Example } from '../example.js';
import { runCommands, type ExampleResult } from './run-commands.js';
import type { Command } from '../reading/transcript.js';
import { catchUp } from './catch-up.js';
import { commandsToRun, withOutputBlock } from './commands.js';
import { loadFor, startAfresh } from './interpreter.js';
import { OutputArea, type Reader } from './output-area.js';
import { takeTurn, turnsIn } from './turns.js';

export { keepEdit, restoreEdit } from './edits.js';

export interface RunOptions {
  /** The reader has asked for it, and so is to see it. */
  readonly reader?: Reader;
  /** The code in the editor when it was asked for, if that differs from the page's. */
  readonly edited?: string;
  /** Leaves out the commands that are marked `+SKIP`, and an example that never runs for readers. */
  readonly isCheck?: boolean;
}

export async function run(
  example: Example,
  terminal: HistoryTerminal,
  stopper: AbortController,
  { reader, edited, isCheck = false }: RunOptions,
): Promise<ExampleResult[]> {
  const { signal } = stopper;
  await Promise.race([example.loadTerminal(), whenAborted(signal)]);
  example.view.setStatus('');
  if (signal.aborted) return [];
  const output = OutputArea.of(example);
  const clear = (): void => example.supply?.().clearFor(withOutputBlock(example));
  if (reader) output.present(terminal, reader);

  return takeTurn(terminal, stopper, async (turn) => {
    // A command that the reader has typed is theirs to stop, and its output must not be cleared under them.
    if (example.supply && terminal.state === 'running') {
      await Promise.race([terminal.attach(() => undefined), whenAborted(signal)]);
    }
    if (signal.aborted) return [];
    output.takeOver(terminal);
    clear();
    const scratch = await loadFor(example, terminal, stopper);
    if (scratch instanceof Error) return example.commands.slice(0, 1).map((first) => failed(first, scratch));
    // A hidden example has no button, so readers get it only where earlier examples run first.
    if (isCheck && !scratch && example.element.hidden) return [];
    output.updateButtons();
    const commands = await commandsToRun(example, edited, terminal, signal);
    const outcomes = scratch ? await catchUp({ example, commands, terminal, scratch, stopper }) : [];
    // A command that was given up may have had last words.
    if (outcomes.includes('stopped')) clear();
    return runCommands(example, commands, terminal, { ...turn, isCheck }).finally(() => output.finish());
  });
}

export function close(example: Example): void {
  OutputArea.of(example).close();
}

/** Throws away the state of each language that the page's examples have run in. */
export function resetPage(example: Example): void {
  for (const terminal of new Set(example.all.map((other) => OutputArea.of(other).terminal))) {
    if (!terminal || !scratchOf(terminal.backend)) continue;
    for (const { stopper } of turnsIn(terminal)) stopper.abort();
    startAfresh(terminal);
    terminal.clear();
  }
  OutputArea.of(example).showEarlier(new Map());
  example.view.notify('The page starts afresh');
}

function failed({ line, expected }: Command, { message }: Error): ExampleResult {
  return { line, expected, output: '', exitCode: 1, duration: 0, error: message };
}
