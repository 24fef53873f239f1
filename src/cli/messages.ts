/** The call is wrong, or something that it needs is missing. The message says how to mend that. */
export class UsageError extends Error {}

/** Prints a line for the user. */
export type Say = (line: string) => void;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
