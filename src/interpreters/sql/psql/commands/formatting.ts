/** The commands that change how results look. */
import type { Context } from '../context.js';
import { listPrintOptions, setPrintOption } from '../print-options.js';
import { parseBoolean } from '../values.js';
import type { Command } from './command.js';

const pset = ({ state, output }: Context, option: string, value: string | undefined): Promise<void> =>
  output.status(setPrintOption(state.print, option, value));

export const FORMATTING: Record<string, Command> = {
  a: (context) => pset(context, 'format', context.state.print.format === 'aligned' ? 'unaligned' : 'aligned'),
  C: (context, call) => pset(context, 'title', call.nextBare()),
  f: (context, call) => pset(context, 'fieldsep', call.next()),
  t: (context, call) => pset(context, 'tuples_only', call.nextBare()),
  x: (context, call) => pset(context, 'expanded', call.nextBare()),
  pset(context, call) {
    const option = call.next();
    if (option !== undefined) return pset(context, option, call.next());
    return context.output.line(listPrintOptions(context.state.print).join('\n'));
  },
  timing({ state, output }, call) {
    const value = call.next();
    state.timing = value === undefined ? !state.timing : parseBoolean('\\timing', value);
    return output.status(`Timing is ${state.timing ? 'on' : 'off'}.`);
  },
};
