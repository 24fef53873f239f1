/** Thrown through the user's code by Ctrl+C. */
export class Interruption extends Error {
  constructor() {
    super('Script execution was interrupted by `SIGINT`');
  }
}

/** An entry that is no JavaScript. */
export class InvalidEntry extends SyntaxError {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** `instanceof` for the user's values. It would throw for a revoked proxy. */
export function isInstance<Instance>(
  value: unknown,
  type: abstract new (...args: never[]) => Instance,
): value is Instance {
  try {
    return value instanceof type;
  } catch {
    return false;
  }
}
