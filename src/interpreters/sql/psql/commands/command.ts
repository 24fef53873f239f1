import { parseArguments, type Argument } from '../arguments.js';
import type { Context, Outcome } from '../context.js';
import { CommandError } from '../errors.js';
import { expand, type Variables } from '../variables.js';

/** A backslash command. It throws a `CommandError` for a mistake. */
export type Command = (context: Context, call: Call) => Promise<Outcome | void> | Outcome | void;

/** A command as it was written. Its arguments are read only when they are asked for, and each only once. */
export class Call {
  readonly name: string;
  /** The arguments, with quotes and variables as they were written. */
  readonly text: string;
  readonly #variables: Variables;
  #arguments: Argument[] | undefined;

  constructor(name: string, text: string, variables: Variables) {
    this.name = name;
    this.text = text;
    this.#variables = variables;
  }

  get #unused(): Argument[] {
    return (this.#arguments ??= parseArguments(this.text, (reference) => expand(this.#variables, reference)));
  }

  next(): string | undefined {
    return this.#unused.shift()?.text;
  }

  /** The next argument, without a semicolon that habit has put after it. */
  nextBare(): string | undefined {
    return this.#unused.shift()?.bare || undefined;
  }

  required(argument: string | undefined): string {
    if (argument === undefined) throw new CommandError(`\\${this.name}: missing required argument`);
    return argument;
  }

  rest(): string[] {
    return this.#unused.splice(0).map(({ text }) => text);
  }

  /** All the arguments as one, with nothing replaced, and without a semicolon at the end. */
  verbatim(): string {
    this.#arguments = [];
    return this.text.replace(/[\s;]+$/, '').trimStart();
  }
}
