/** psql's backslash commands. */
import type { Context, Outcome } from '../context.js';
import { CommandError, invalidCommand, NO_FILES, Unsupported } from '../errors.js';
import { isActive } from '../state.js';
import { Call, type Command } from './command.js';
import { CONDITIONALS } from './conditionals.js';
import { describe, DESCRIBE_NAMES, DESCRIBES } from './describe.js';
import { FORMATTING } from './formatting.js';
import { HELP } from './help.js';
import { SENDING } from './sending.js';
import { SESSION } from './session.js';
import { VARIABLES } from './variables.js';

const COMMANDS = new Map(
  Object.entries({ ...CONDITIONALS, ...FORMATTING, ...HELP, ...SENDING, ...SESSION, ...VARIABLES }),
);

/** The rest of psql's commands. */
const NEED_FILES =
  /^(?:!|cd|e|edit|ef|ev|getenv|i|include|include_relative|ir|lo_export|lo_import|setenv|w|write)$/;
const MISSING =
  /^(?:bind|bind_named|close_prepared|copyright|crosstabview|flush|flushrequest|getresults|H|html|lo_unlink|parse|password|s|T|(?:start|send|sync|end)pipeline)$/;

export const COMMAND_NAMES = [...COMMANDS.keys(), ...DESCRIBE_NAMES];

function commandNamed(name: string): Command | undefined {
  if (!NEED_FILES.test(name) && !MISSING.test(name))
    return (
      COMMANDS.get(/^copy$/i.test(name) ? 'copy' : name) ?? (DESCRIBES.test(name) ? describe : undefined)
    );
  return () => {
    throw new Unsupported(`\\${name}`, NEED_FILES.test(name) ? NO_FILES : undefined);
  };
}

/** Runs the command that the scanner has stopped at. Where `\if` skips it, `onSkip` is called instead. */
export async function runCommand(
  context: Context,
  name: string,
  onSkip: (what: string) => Promise<void>,
): Promise<Outcome | void> {
  const { state, input, output } = context;
  try {
    if (state.restriction !== undefined && name !== 'unrestrict')
      throw new CommandError('backslash commands are restricted; only \\unrestrict is allowed');
    const command = commandNamed(name);
    if (!command) throw invalidCommand(name);

    const call = new Call(name, input.scanner.takeArguments(name), state.variables);
    if (!isActive(state) && !Object.hasOwn(CONDITIONALS, name)) return await onSkip(`\\${name} command`);
    const outcome = await command(context, call);
    if (isActive(state))
      for (const extra of call.rest()) await output.line(`\\${name}: extra argument "${extra}" ignored`);
    return outcome;
  } catch (error) {
    // A command that fails takes the rest of its row with it. One that is not supported ends the whole entry.
    if (!(error instanceof Unsupported)) input.scanner.takeRow();
    throw error;
  }
}
