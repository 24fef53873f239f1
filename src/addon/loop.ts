import type { EditorState, Line } from '../editor/index.js';
import { Command } from '../runner/job.js';
import type { Context } from './context.js';
import { DISPOSED, NO_BACKEND } from '../common/errors.js';
import { Execution } from '../runner/runner.js';
import type { Reader } from '../prompt/prompter.js';
import type { Outcome, Session } from '../prompt/prompt.js';
import type { PromptSource } from './settings.js';
import type { RunResult } from '../runner/types.js';

/** A line from `run`. */
interface Request {
  readonly line: string;
  readonly resolve: (result: RunResult) => void;
}

/** Shows the command prompt, runs what is entered, and shows the prompt again. */
export class Loop {
  /** The command that is running, if one is. */
  command: Command | undefined;
  /** What the next prompt starts with. */
  prefill: Line | undefined;
  readonly #context: Context;
  readonly #reader: Reader;
  readonly #onStateChange: () => void;
  #session: Session | undefined;
  /** The user's lines that had to make way, innermost last. */
  readonly #unsent: EditorState[] = [];
  readonly #requests = new Set<Request>();
  #entering: Request | undefined;
  /** Set until the last line's `ht-done` is sent, which the next line waits for. */
  #reporting: Promise<void> | undefined;
  #disposed = false;

  constructor(context: Context, reader: Reader, onStateChange: () => void) {
    this.#context = context;
    this.#reader = reader;
    this.#onStateChange = onStateChange;
    reader.command = () => this.command;
  }

  /** The line at the command prompt, or the one that will be there. */
  get line(): Line | undefined {
    return this.#session?.state ?? this.prefill ?? this.#unsent.at(-1);
  }

  /** Shows the prompt if there is a backend and no command, and takes it away if there is no backend. */
  update(rejected?: string): void {
    this.#reader.betweenSteps(() => {
      if (this.#disposed) return;
      if (this.#context.settings.backend === null) {
        this.#putAside();
        this.#refuseRequests(NO_BACKEND);
      } else if (!this.#session && !this.command) this.#open(rejected);
    });
  }

  /** Shows the prompt anew, with the same text and nothing else of its past. */
  restart(): void {
    const session = this.#session;
    this.#reader.betweenSteps(() => {
      if (!session || session !== this.#session) return;
      const { text, cursor } = session.state;
      this.prefill = { text, cursor };
      this.#reader.close(session, false);
      this.#session = undefined;
      this.update();
    });
  }

  run(line: string): Promise<RunResult> {
    return new Promise((resolve) => {
      const request = { line, resolve };
      this.#requests.add(request);
      this.#reader.push([{ type: 'turn', take: () => this.#enterRequest(request) }]);
    });
  }

  dispose(): void {
    this.#disposed = true;
    this.command?.interrupt();
    this.#refuseRequests(DISPOSED);
  }

  #refuseRequests(error: string): void {
    for (const { line, resolve } of this.#requests) resolve({ line, output: '', exitCode: 1, error });
    this.#requests.clear();
  }

  #open(rejected: string | undefined): void {
    const { prefill } = this;
    this.prefill = undefined;
    const unsent = prefill ? undefined : this.#unsent.pop();
    const prompt = (): PromptSource => this.#context.settings.prompt;
    this.#session = this.#reader.open({ kind: 'command', prompt, unsent, rejected }, (outcome) =>
      this.#ended(outcome),
    );
    if (prefill) this.#session.setLine(prefill);
  }

  #putAside(): void {
    if (!this.#session) return;
    this.#unsent.push(this.#session.state);
    this.#reader.close(this.#session, false);
    this.#session = undefined;
  }

  #enterRequest(request: Request): void {
    const session = this.#session;
    if (!session || !this.#requests.has(request)) return;
    if (session.state.text !== '') this.#unsent.push(session.state);
    this.#entering = request;
    session.setLine({ text: request.line, cursor: request.line.length });
    session.submit();
  }

  #ended(outcome: Outcome): void {
    const request = this.#entering;
    this.#session = this.#entering = undefined;
    if (outcome.type === 'line') void this.#execute(outcome.text, request);
    else {
      if (outcome.type === 'eof') this.#context.emit('ht-eof', null);
      this.update();
    }
  }

  async #execute(typed: string, request: Request | undefined): Promise<void> {
    const context = this.#context;
    if (request) this.#requests.delete(request);
    this.command = new Command(context, this.#reader);
    this.#onStateChange();
    const execution = new Execution(context, this.command, typed);
    const result = await execution.run(this.#reporting);
    this.command = undefined;
    this.#onStateChange();

    const { prefill, rejected } = execution;
    if (prefill !== undefined) this.prefill = { text: prefill, cursor: prefill.length };
    let reported = (): void => undefined;
    const reporting = (this.#reporting = new Promise<void>((resolve) => (reported = resolve)));
    this.update(rejected);
    await context.display.settled();
    if (this.#reporting === reporting) this.#reporting = undefined;
    context.emit('ht-done', result);
    request?.resolve(result);
    reported();
  }
}
