import type { KeyBinding, Line, LineChange } from '../../../addon/index.js';
import { PASTE_END, PASTE_START } from '../../../escapes/input.js';
import type { Session } from '../../../session/session.js';
import { isCompletion, type ShellKey } from '../dialects/dialect.js';
import { CTRL_X, STAND_INS } from '../keyboard.js';

/** These end a line or change a mode, which the page must see, or stand in for other keys. */
const PAGES_KEYS = new Set([
  '\r',
  '\n',
  '\x04',
  '\x1b',
  PASTE_START,
  PASTE_END,
  ...[...STAND_INS.keys()].map((letter) => CTRL_X + letter),
]);
/** Ctrl+C, the hook's own keys, the terminal's answer that all is well, and bytes that are no key. */
const NO_KEY = /\x03|;[78]~|\[0n|[\x80-\x9f\ufffd]/;
/** The page's keys for these follow its settings, such as `historySearch`, or do more than the shell's. */
const PAGES_COMMANDS =
  /^(?:(?:reverse|forward)-search-history|self-insert|quoted-insert|vi-(?!movement-mode).*|abort)$/;

/**
 * The shell's keys as bindings of the page's editor. A command that the page has too needs no round trip. For any
 * other, and for completion, the key calls `handOver`.
 */
export function bindingsOf(
  shellKeys: readonly ShellKey[],
  session: Session,
  handOver: (key: ShellKey, line: Line) => LineChange,
): Record<string, KeyBinding> {
  const { commands } = session.editorConfig();
  const { complete, editLine } = session.settings();

  function bindingOf(key: ShellKey): KeyBinding | undefined {
    const { keys, command = '', action } = key;
    if (PAGES_KEYS.has(keys) || NO_KEY.test(keys) || PAGES_COMMANDS.test(command)) return undefined;

    if (isCompletion(key) && complete) return undefined;
    const needsShell = isCompletion(key) || (command === 'edit-and-execute-command' && !editLine);
    if (!needsShell && commands.has(command)) return command;
    return action === undefined ? undefined : (line) => handOver(key, line);
  }

  const bindings: Record<string, KeyBinding> = {};
  for (const key of shellKeys) {
    const binding = bindingOf(key);
    if (binding === undefined) continue;
    bindings[written(key.keys)] = binding;
    for (const [letter, keys] of STAND_INS)
      if (keys === key.keys) bindings[written(CTRL_X + letter)] = binding;
  }
  return bindings;
}

/** In an inputrc's notation. */
function written(keys: string): string {
  return `"${keys.replaceAll('\\', '\\\\')}"`;
}
