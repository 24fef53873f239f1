import { PASTE_END, PASTE_START } from '../../../escapes/input.js';
import { withoutEscapes } from '../../../escapes/output.js';
import type { Dialect } from '../dialects/dialect.js';
import { DIALECTS, typesOf } from '../dialects/index.js';
import type { Link } from '../link.js';
import type { Mark } from '../protocol.js';

export const NO_SHELL = 'no bash, zsh or fish has answered';

const KILL_LINE = '\x15';
const ANSWER_MS = 10_000;
export const QUIET_MS = 100;
/** Typed after the rest, so that its echo says that all has been read. */
const SENTINEL = 'QZX';

export interface Installation {
  /** That of the hook's marks. */
  readonly key: string;
  /** True if the program takes a bracketed paste. */
  readonly isEditing: boolean;
  /** Gets the output that is not shown. */
  readonly onHidden: (text: string) => void;
  /** Called where the shell begins its first prompt with the hook. It must give the link another listener. */
  readonly onPrompt: (dialect: Dialect) => void;
}

/**
 * Gives the shell that reads a line its hook, unseen. Returns why that failed, if it did: the program is then
 * at an empty line again. No line is entered before Tab has shown the program to be one of the shells.
 */
export async function install(
  link: Link,
  { key, isEditing, onHidden, onPrompt }: Installation,
): Promise<string | undefined> {
  let echo = '';
  let hooked: Dialect | undefined;
  const marks = new Map<string, Mark>();
  const { listener } = link;
  link.listener = {
    onText(text) {
      echo = (echo + text).slice(-65_536);
      onHidden(text);
    },
    onMark(mark) {
      for (const type of hooked ? typesOf(mark, hooked) : mark.type === 'boot' ? ['boot'] : [])
        marks.set(type, mark);
      if (hooked && marks.has('prompt') && !marks.has('unfit')) onPrompt(hooked);
    },
  };
  const typed = (): string => withoutEscapes(echo).replace(/[^A-Z]/g, '');

  async function identify(): Promise<Dialect | undefined> {
    link.send(`: ${DIALECTS.map(({ variable }) => `${variable[0]}\t `).join('')}${SENTINEL}`);
    await link.until(() => typed().includes(SENTINEL), ANSWER_MS / 4);
    // A program that echoes is only slow.
    if (echo !== '') await link.until(() => typed().includes(SENTINEL), ANSWER_MS);
    return DIALECTS.find(({ variable }) => typed().includes(variable[1]));
  }

  async function boot({ boots }: Dialect): Promise<boolean> {
    for (const [line, trigger] of boots) {
      echo = '';
      // A paste is spared by plug-ins that pair quotes or expand abbreviations.
      const text = isEditing ? PASTE_START + line + PASTE_END : line;
      link.send(`${KILL_LINE} ${text}${trigger}${trigger === '\r' ? '' : `#${SENTINEL}`}`);
      await link.until(
        () => marks.has('boot') || (trigger !== '\r' && typed().includes(SENTINEL)),
        ANSWER_MS,
      );
      if (marks.has('boot')) return true;
    }
    return false;
  }

  async function load(dialect: Dialect): Promise<string | undefined> {
    if (!(await boot(dialect))) return 'the shell refused its set-up';
    hooked = dialect;
    link.trust(key);
    link.send(dialect.hook(key));
    // The user's own hooks run before that prompt, and may be slow.
    await link.until(() => marks.has('prompt') || marks.has('unfit'), 3 * ANSWER_MS);
    return (
      marks.get('unfit')?.fields[0] ??
      (marks.has('prompt') ? undefined : 'the shell did not finish its set-up')
    );
  }

  link.trust(undefined);
  const dialect = await identify();
  const failure = dialect ? await load(dialect) : NO_SHELL;
  if (failure === undefined) return undefined;
  const { lastOutputAt } = link;
  link.trust(undefined);
  link.send(KILL_LINE);
  await link.until(() => link.lastOutputAt > lastOutputAt, 10 * QUIET_MS);
  await link.quiet(QUIET_MS);
  link.listener = listener;
  return failure;
}
