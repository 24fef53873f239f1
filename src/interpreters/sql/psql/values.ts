/** The values of variables and options, in the spellings that psql takes. */
import { CommandError } from './errors.js';

const TRUE = /^(?:t|tr|tru|true|y|ye|yes|on|1)$/i;
const FALSE = /^(?:f|fa|fal|fals|false|n|no|of|off|0)$/i;

export const booleanOf = (value: string): boolean | undefined =>
  TRUE.test(value) || (FALSE.test(value) ? false : undefined);

export function parseBoolean(name: string, value: string): boolean {
  const result = booleanOf(value);
  if (result === undefined)
    throw new CommandError(`unrecognized value "${value}" for "${name}": Boolean expected`);
  return result;
}

/** Where `on` and `off` are among the choices, any Boolean stands for them. */
export function parseChoice<Choice extends string>(
  name: string,
  value: string,
  choices: readonly Choice[],
): Choice {
  const isOn = booleanOf(value);
  const wanted = isOn === undefined ? value.toLowerCase() : isOn ? 'on' : 'off';
  const choice = choices.find((other) => other === wanted);
  if (choice !== undefined) return choice;
  throw new CommandError(
    `unrecognized value "${value}" for "${name}"\nAvailable values are: ${choices.join(', ')}.`,
  );
}

export function parseInteger(name: string, value: string): number {
  if (/^\s*[-+]?\d+$/.test(value)) return Number(value);
  throw new CommandError(`invalid value "${value}" for "${name}": integer expected`);
}
