/** The members of the element that only this package uses. They are registered, since its parts may be built apart. */
export const IS_SECRET = Symbol.for('history-terminal.is-secret');
export const ECHOES = Symbol.for('history-terminal.echoes');
