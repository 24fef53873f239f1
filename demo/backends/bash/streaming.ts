/**
 * just-bash hands back a line's output when the line has ended, but it writes to files at once. So each command whose
 * output would reach the terminal is redirected to a device. In a function or a script that cannot be known.
 */
import { ERROR_SCREEN, SCREEN } from './devices.js';
import { FROM_KEYBOARD } from './read.js';
import { parse, type Statement } from './syntax.js';

type Command = Statement['pipelines'][number]['commands'][number];
type SimpleCommand = Extract<Command, { type: 'SimpleCommand' }>;

/** Which of a command's streams are still the terminal's. */
interface Streams {
  readonly input: boolean;
  readonly output: boolean;
}

function simpleCommand(text: string): SimpleCommand {
  const command = parse(text)[0]?.pipelines[0]?.commands[0];
  if (command?.type !== 'SimpleCommand') throw new Error(`${text} is no simple command`);
  return command;
}

const TO_SCREEN = simpleCommand(`: >>${SCREEN} 2>>${ERROR_SCREEN}`).redirections;
const KEYBOARD_MARK = simpleCommand(`${FROM_KEYBOARD}=1`).assignments;

/** Changes the statements of a line in place. */
export function connectToTerminal(line: readonly Statement[]): void {
  // `exec` can redirect all that follows it.
  let hasExec = false;

  function connectAll(statements: readonly Statement[], { input, output }: Streams): void {
    for (const { commands } of statements.flatMap(({ pipelines }) => pipelines)) {
      for (const [index, command] of commands.entries()) {
        connect(command, { input: input && index === 0, output: output && index === commands.length - 1 });
      }
    }
  }

  function connect(command: Command, streams: Streams): void {
    const redirects = (direction: RegExp): boolean =>
      command.redirections.some(({ operator }) => direction.test(operator));
    const input = streams.input && !redirects(/^</);
    if (command.type !== 'SimpleCommand') {
      return connectAll(statementsIn(command), { input, output: streams.output && !redirects(/>/) });
    }
    const [word] = command.name?.parts ?? [];
    const name = word?.type === 'Literal' ? word.value : undefined;
    hasExec ||= name === 'exec';
    if (hasExec || !command.name) return;
    if (input && name === 'read') command.assignments.unshift(...KEYBOARD_MARK);
    if (streams.output) command.redirections.unshift(...TO_SCREEN);
  }

  connectAll(line, { input: true, output: true });
}

function statementsIn(command: Command): Statement[] {
  switch (command.type) {
    case 'If':
      return [
        ...command.clauses.flatMap(({ condition, body }) => [...condition, ...body]),
        ...(command.elseBody ?? []),
      ];
    case 'While':
    case 'Until':
      return [...command.condition, ...command.body];
    case 'Case':
      return command.items.flatMap(({ body }) => body);
    case 'For':
    case 'CStyleFor':
    case 'Group':
    case 'Subshell':
      return command.body;
    default:
      return [];
  }
}
