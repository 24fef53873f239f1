import { withoutEscapes } from '../../../escapes/output.js';
import type { Link } from '../link.js';
import { randomKey, REQUEST_END, type Mark } from '../protocol.js';
import { DIALECTS, KILL_LINE, type Dialect } from './dialects.js';

export const NO_SHELL = 'no bash or zsh has answered';

const ANSWER_MS = 10_000;
const QUIET_MS = 100;
/** Typed after the rest, so that its echo says that all has been read. */
const SENTINEL = 'QZX';

/** Resolves when there has been no output for a while. A flood is waited out for only so long. */
export async function quiet(link: Link): Promise<void> {
  const end = performance.now() + 10 * QUIET_MS;
  for (
    let left;
    (left = Math.min(link.lastOutputAt + QUIET_MS, end) - performance.now()) > 0 && !link.ending;
  ) {
    await link.until(() => false, left);
  }
}

/**
 * Gives the shell that reads a line its hook, unseen. Returns why that failed, if it did: the program is then
 * at an empty line again. No line is entered before Tab has shown the program to be bash or zsh.
 */
export async function install(link: Link, isEditing: boolean): Promise<string | undefined> {
  let echo = '';
  const marks: Mark[] = [];
  const { listener } = link;
  link.listener = {
    onText: (text) => (echo = (echo + text).slice(-65_536)),
    onMark: (mark) => marks.push(mark),
  };
  const typed = (): string => withoutEscapes(echo).replace(/[^A-Z]/g, '');
  const markOf = (wanted: string): Mark | undefined => marks.find(({ type }) => type === wanted);

  async function identify(): Promise<Dialect | undefined> {
    link.send(`: ${DIALECTS.map(({ variable }) => `${variable[0]}\t `).join('')}${SENTINEL}`);
    await link.until(() => typed().includes(SENTINEL), ANSWER_MS / 4);
    // A program that echoes is only slow.
    if (echo !== '') await link.until(() => typed().includes(SENTINEL), ANSWER_MS);
    return DIALECTS.find(({ variable }) => typed().includes(variable[1]));
  }

  async function load({ prelude, boot, hook }: Dialect): Promise<string | undefined> {
    // A paste is spared by plug-ins that pair quotes or expand abbreviations.
    link.send(`${prelude}${isEditing ? `\x1b[200~${boot}\x1b[201~` : boot}\r`);
    if (!(await link.until(() => markOf('boot'), ANSWER_MS))) return 'the shell refused its set-up';
    const key = randomKey();
    link.trust(key);
    link.send(`__ht_key=${key}\n${hook}${REQUEST_END}`);
    await link.until(() => link.ready ?? markOf('unfit'), ANSWER_MS);
    return link.ready ? undefined : (markOf('unfit')?.fields[0] ?? 'the shell did not finish its set-up');
  }

  const dialect = await identify();
  const failure = dialect ? await load(dialect) : NO_SHELL;
  if (failure !== undefined) {
    const { lastOutputAt } = link;
    link.trust(undefined);
    link.send(KILL_LINE);
    await link.until(() => link.lastOutputAt > lastOutputAt, 10 * QUIET_MS);
    await quiet(link);
  }
  link.listener = listener;
  return failure;
}

/**
 * Takes over a shell that has its hook already, as after a reload. Its answer to a request gives the link the key
 * of its marks, and has its type-ahead.
 */
export async function adopt(link: Link): Promise<void> {
  link.ask('sync');
  if (!(await link.until(() => link.ready, ANSWER_MS))) link.forgetRequest();
}
