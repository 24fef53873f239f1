/**
 * Brings an interpreter to the state that the page has reached above an example. All earlier examples run, since no
 * reading of the code could tell which of them have set a precision, a seed or a file that this one relies on.
 */
import { delay } from '../../common/async.js';
import { SESSION } from '../../common/internals.js';
import type { CommandIO, HistoryTerminal } from '../../element/index.js';
import { scratchOf, type Scratch } from '../../interpreters/shared/scratch.js';
import type { Example } from '../example.js';
import type { Command } from '../reading/transcript.js';
import { commandsToRun } from './commands.js';
import { enterScope, mayHaveDocstrings } from './docstrings.js';
import { Ledger } from './ledger.js';
import { OutputArea } from './output-area.js';
import { patienceForEach, USUAL_MS } from './patience.js';
import { runQuietly, type Outcome } from './quietly.js';

export interface Step {
  readonly example: Example;
  readonly commands: readonly Command[];
}

/** The step is the example that the reader has asked for. */
interface Request extends Step {
  readonly terminal: HistoryTerminal;
  readonly scratch: Scratch;
  readonly stopper: AbortController;
}

interface CatchUp extends Request {
  readonly earlier: readonly Step[];
  /** The milliseconds that each command may take. */
  readonly patience: ReadonlyMap<Command, number>;
  readonly outcomes: Map<Step, Outcome>;
}

const TABS = '[class*=tab-set], [class*=tabbed-set], [class*=tabs], .vp-code-group';
const ROLLBACK: Command = { line: 'rollback;', expected: '' };

/** Gives the outcome of each earlier example that had yet to run. */
export async function catchUp(request: Request): Promise<Outcome[]> {
  const { example, terminal, scratch, stopper } = request;
  const earlier = await stepsBefore(request);
  const patience = patienceForEach([...earlier, request].flatMap(({ commands }) => commands));
  const task: CatchUp = { ...request, earlier, patience, outcomes: new Map() };
  if (!nextStep(earlier, scratch) && !mayHaveDocstrings(example, scratch)) return [];
  // An earlier example could commit the reader's work, roll it back, or abort it by failing.
  if (!Ledger.of(scratch).isAllFromExamples && (await scratch.isInTransaction?.())) {
    example.view.setStatus('Earlier examples have not run, since your transaction is open');
    return [];
  }
  let working: Promise<void> | undefined;
  // While a program has the terminal, the reader's keys wait.
  await terminal.attach((io) => {
    io.trap(() => stopper.abort());
    io.signal.addEventListener('abort', () => stopper.abort());
    return (working = runSteps(task, io));
  });
  await working;
  // The page was reset meanwhile, or left.
  if (scratchOf(terminal.backend) !== scratch) task.outcomes.clear();
  example.view.setStatus('');
  OutputArea.of(example).showEarlier(task.outcomes);
  return [...task.outcomes.values()];
}

async function stepsBefore({ example, terminal, stopper }: Request): Promise<Step[]> {
  const { all } = example;
  const steps: Step[] = [];
  for (const other of withSelectedTabsLast(all.slice(0, Math.max(0, all.indexOf(example))))) {
    if (other.findTerminal() !== terminal) continue;
    steps.push({
      example: other,
      commands: await commandsToRun(other, other.editor.edited, terminal, stopper.signal),
    });
  }
  return steps;
}

/** Tabs may be alternatives or parts of a whole. So all of them run, and the one that the reader sees has the last word. */
function withSelectedTabsLast(examples: readonly Example[]): Example[] {
  const groups = examples.map(({ element }) => element.closest(TABS));
  const places = new Map(
    examples.map((example, index) => {
      const group = groups[index];
      const isUnselected = group && example.element.getClientRects().length === 0;
      return [example, isUnselected ? groups.indexOf(group) - 0.5 : index];
    }),
  );
  return examples.toSorted((one, other) => (places.get(one) ?? 0) - (places.get(other) ?? 0));
}

/** After a restart this is the first example again. */
function nextStep(earlier: readonly Step[], scratch: Scratch): Step | undefined {
  return earlier.find((step) => Ledger.of(scratch).done(step) < step.commands.length);
}

async function runSteps(task: CatchUp, io: CommandIO): Promise<void> {
  const { example, outcomes, scratch, stopper } = task;
  let earlier = await stepsInScope(task, io);
  for (let step; (step = nextStep(earlier, scratch)) && !stopper.signal.aborted;) {
    const { generation } = scratch;
    example.view.setStatus(`Running earlier example ${earlier.indexOf(step) + 1} of ${earlier.length}…`);
    const outcome = await runStep(step, task, io);
    outcomes.set(step, outcome);
    // An error aborts a transaction, and every later statement would fail until that ends.
    if (outcome !== 'ran' && scratch.language === 'sql') await runInTime(ROLLBACK, task, io);
    if (scratch.generation !== generation) earlier = await stepsInScope(task, io);
  }
}

/** A docstring's examples neither need the rest of the page nor change it. */
async function stepsInScope(task: CatchUp, io: CommandIO): Promise<readonly Step[]> {
  const { example, earlier, terminal, scratch, stopper } = task;
  const { backend } = terminal;
  const canAsk = backend && scratchOf(backend) === scratch && !stopper.signal.aborted;
  if (!canAsk || !mayHaveDocstrings(example, scratch)) return earlier;
  return enterScope([...earlier, task], { scratch, backend, io, stop: stopper.signal });
}

/** Runs those of an example's commands that have yet to run. It has only run well if each of them has. */
async function runStep(step: Step, task: CatchUp, io: CommandIO): Promise<Outcome> {
  const { scratch, stopper } = task;
  const [ledger, { generation }] = [Ledger.of(scratch), scratch];
  const outcomes: Outcome[] = [];
  ledger.unseen.add(step.example);
  for (const [index, command] of [...step.commands.entries()].slice(ledger.done(step))) {
    const outcome = await runInTime(command, task, io);
    // What the reader has stopped may still be needed next time.
    if (stopper.signal.aborted) return 'stopped';
    const hasRestarted = scratch.generation !== generation;
    if (outcome === 'stopped' || hasRestarted) ledger.givenUp.add(command.line);
    if (hasRestarted) return 'stopped';
    outcomes.push(outcome);
    ledger.setDone(step, index);
  }
  return outcomes.findLast((outcome) => outcome !== 'ran') ?? 'ran';
}

async function runInTime(command: Command, task: CatchUp, io: CommandIO): Promise<Outcome> {
  const { terminal, scratch, stopper } = task;
  const { backend } = terminal;
  // The host may have put any backend in its place.
  if (scratchOf(backend) !== scratch) stopper.abort();
  if (!backend || stopper.signal.aborted || Ledger.of(scratch).givenUp.has(command.line)) return 'stopped';
  if (command.isSkipped) return 'ran';
  const ended = new AbortController();
  const isOver = AbortSignal.any([ended.signal, stopper.signal]);
  const limit = new AbortController();
  async function watchTime(): Promise<void> {
    const patience = task.patience.get(command) ?? USUAL_MS;
    // The time starts again while the interpreter or a package loads.
    for (let wasLoading = true; wasLoading && !isOver.aborted;) {
      wasLoading = isLoading(terminal);
      await delay(patience, isOver);
      wasLoading ||= isLoading(terminal);
    }
    if (!ended.signal.aborted) limit.abort();
  }
  void watchTime();
  Ledger.of(scratch).countLine();
  return runQuietly(command, backend, io, limit.signal).finally(() => ended.abort());
}

const isLoading = (terminal: HistoryTerminal): boolean => terminal[SESSION].loader?.progress !== undefined;
