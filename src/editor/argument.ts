/** The numeric argument, which vi calls a count. */
import type { Argument, Command, EditorState } from './state.js';

const MAX_ARGUMENT = 1_000_000;

const FRESH: Argument = { sign: 1, value: 1, hasDigits: false };

export function checkedCount(value: number): number {
  if (value > MAX_ARGUMENT) throw new RangeError('the numeric argument is over the limit of 1,000,000');
  return value;
}

export function countOf({ argument }: EditorState): number {
  return argument ? argument.sign * argument.value : 1;
}

/** True if a plain key continues the argument that is being typed. */
export function continuesArgument({ argument }: EditorState, key: string): boolean {
  if (!argument || argument.closed) return false;
  return /^\d$/.test(key) || (key === '-' && !argument.hasDigits);
}

export const digitArgument: Command = (state, { key }) => {
  const argument = state.argument ?? FRESH;
  if (key.endsWith('-')) return { ...state, argument: { ...FRESH, sign: -1 } };
  if (!/\d$/.test(key)) return state;
  const value = checkedCount((argument.hasDigits ? argument.value * 10 : 0) + Number(key.at(-1)));
  return { ...state, argument: { sign: argument.sign, value, hasDigits: true } };
};

export const universalArgument: Command = (state) => {
  const argument = state.argument ?? FRESH;
  if (argument.hasDigits) return { ...state, argument: { ...argument, closed: true } };
  return { ...state, argument: { ...argument, value: checkedCount(argument.value * 4) } };
};
