/** A user's mistake, such as a failed expansion. Its message is shown, but no `ht-error` is sent. */
export class UserError extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode = 1) {
    super(message);
    this.exitCode = exitCode;
  }
}
