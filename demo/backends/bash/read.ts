/** just-bash's `read` never waits for the terminal, so a password meant for it would run as the next line. */
import type { WorkerIO } from 'history-terminal/worker';
import { defineCommand, type Command } from 'just-bash/browser';
import { parse, type Statement } from './syntax.js';
import { decode } from './text.js';

/** A variable that marks a `read` whose input is known to be the terminal. */
export const FROM_KEYBOARD = '__keyboard';
const ANSWER = '/dev/answer';

/** just-bash prefers a built-in to a function, but an alias to both. */
const READ = parse(`shopt -s expand_aliases; alias read=__read
__read() {
  if __ask "\${${FROM_KEYBOARD}-}" "$@"; then
    builtin read "$@" <${ANSWER} && : >${ANSWER}
  else
    builtin read "$@"
  fi
  __decode $? "$@"
}`);

/** What puts our `read` in place, if the statements can come to call it. Elsewhere `alias` should not list it. */
export function readFor(statements: readonly Statement[], aliases: readonly string[] = []): Statement[] {
  const mayRead = /\b(?:read|source|eval)\b|"\."/.test(JSON.stringify([statements, aliases]));
  return mayRead ? READ : [];
}

/** Asks for the line, and succeeds if it has. Where the input is not known, it asks only for `read -s` and `read -p`. */
export function askCommand(io: () => WorkerIO | undefined): Command {
  return defineCommand('__ask', async ([isKeyboard, ...args], { fs, stdin }) => {
    const { s: isSecret, p: prompt, u: descriptor } = optionsIn(args);
    // Its type hides that it is a string of bytes.
    const hasInput = (stdin as unknown) !== '';
    const asks =
      descriptor === undefined && (isKeyboard || ((isSecret ?? prompt) !== undefined && !hasInput));
    if (asks) {
      const line = await io()
        ?.readLine(prompt, { mask: isSecret !== undefined && '' })
        .catch(() => null);
      await fs.writeFile(ANSWER, typeof line === 'string' ? `${line}\n` : '');
    }
    return { stdout: '', stderr: '', exitCode: asks ? 0 : 1 };
  });
}

/** just-bash's `read` leaves UTF-8 as a character for each byte. This mends its variables, and keeps its status. */
export const decodeCommand = defineCommand('__decode', ([status, ...args], { env }) => {
  optionsIn(args);
  for (const name of args.length > 0 ? args : ['REPLY']) {
    const value = env.get(name) ?? '';
    const text = /^[\0-\xff]+$/.test(value) && decode(Uint8Array.from(value, (byte) => byte.charCodeAt(0)));
    if (text) env.set(name, text);
  }
  return Promise.resolve({ stdout: '', stderr: '', exitCode: Number(status) });
});

/** Takes the options out of `args`. A flag has the value `''`. */
function optionsIn(args: string[]): Record<string, string | undefined> {
  const options: Record<string, string | undefined> = {};
  for (let found; (found = /^-([ers]*)(?:([adinNptu])(.*))?$/s.exec(args[0] ?? ''));) {
    args.shift();
    const [, flags = '', name, value] = found;
    for (const flag of flags) options[flag] = '';
    if (name) options[name] = value || args.shift();
  }
  return options;
}
