/** The session of an element or an addon, which only this package uses. It is registered, since its parts may be built apart. */
export const SESSION = Symbol.for('history-terminal.session');

/** The same for what is behind a `<history-example>`. */
export const EXAMPLE = Symbol.for('history-terminal.example');

/** An example's `run` for a check, which leaves out the commands that are marked `+SKIP`. */
export const CHECK = Symbol.for('history-terminal.check');
