/** A mistake in a backslash command. Its message is shown, and the rest of its row is skipped. */
export class CommandError extends Error {}

/**
 * Something that psql can do, and this prompt cannot. What follows may count on it, so no more of the entry runs.
 */
export class Unsupported extends CommandError {
  constructor(what: string, why?: string) {
    super(`${what} is not supported${why ? `: ${why}` : ''}`);
  }
}

export const NO_FILES = 'this prompt has no files and no shell';

export const invalidCommand = (name: string): CommandError =>
  new CommandError(`invalid command \\${name}\nTry \\? for help.`);
