/** The commands that set and show variables. */
import { spelledOut } from '../spelled-out.js';
import { setVariable, unsetVariable } from '../variables.js';
import type { Command } from './command.js';

const echo: Command = ({ output }, call) => {
  const endsRow = !/^-n(?:\s|$)/.test(call.text.trimStart());
  const words = call.rest().slice(endsRow ? 0 : 1);
  return output.write(words.join(' ') + (endsRow ? '\n' : ''));
};

export const VARIABLES: Record<string, Command> = {
  echo,
  qecho: echo,
  warn: echo,
  async set({ state: { variables }, output }, call) {
    const name = call.next();
    if (name !== undefined) return setVariable(variables, name, call.rest().join(''));
    for (const key of [...variables.keys()].sort())
      await output.line(`${key} = '${variables.get(key) ?? ''}'`);
  },
  unset: ({ state }, call) => unsetVariable(state.variables, call.required(call.next())),
  async prompt({ state, input }, call) {
    const [first, second] = [call.required(call.next()), call.next()];
    const answer = await input.readLine(second === undefined ? '' : spelledOut(first));
    if (answer === undefined) return 'stop';
    return setVariable(state.variables, second ?? first, answer ?? '');
  },
};
