import type { Context } from '../context.js';
import { CommandError } from '../errors.js';
import { isActive, type Block } from '../state.js';
import { parseBoolean } from '../values.js';
import type { Call, Command } from './command.js';

function innermost({ state }: Context, { name }: Call): Block {
  const block = state.blocks.at(-1);
  if (!block) throw new CommandError(`\\${name}: no matching \\if`);
  if (block.hasElse && name !== 'endif') throw new CommandError(`\\${name}: cannot occur after \\else`);
  return block;
}

/** A value that is no Boolean counts as false. If the condition cannot even be read, no branch runs. */
async function decide({ output }: Context, call: Call, block: Block): Promise<void> {
  block.phase = 'done';
  const expression = call.rest().join(' ');
  block.phase = 'waiting';
  try {
    if (parseBoolean(`\\${call.name} expression`, expression)) block.phase = 'running';
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    await output.error(error.message);
  }
}

export const CONDITIONALS: Record<string, Command> = {
  async if(context, call) {
    const isReached = isActive(context.state);
    const block: Block = { phase: 'done', hasElse: false };
    context.state.blocks.push(block);
    if (isReached) await decide(context, call, block);
  },
  async elif(context, call) {
    const block = innermost(context, call);
    if (block.phase === 'waiting') await decide(context, call, block);
    else block.phase = 'done';
  },
  else(context, call) {
    const block = innermost(context, call);
    block.phase = block.phase === 'waiting' ? 'running' : 'done';
    block.hasElse = true;
  },
  endif(context, call) {
    innermost(context, call);
    context.state.blocks.pop();
  },
};
