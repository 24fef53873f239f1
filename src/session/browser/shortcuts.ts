/** The shortcuts of text fields and desktop terminals that xterm.js has no sequence for. */
import type { Display } from '../../output/display.js';
import type { TerminalInput } from '../terminal-input.js';
import type { Clipboard } from './clipboard.js';
import { asciiOf } from './key-characters.js';
import type { LineSelection } from './line-selection.js';

interface Context {
  readonly input: TerminalInput;
  readonly display: Display;
  readonly selection: LineSelection;
  readonly clipboard: Clipboard;
}

type Action = () => void;

/** Cmd keys are sent to the keymaps as these numbers and letters, with the modifier 9. */
const COMMAND_KEYS: Readonly<Record<string, readonly [number, string]>> = {
  ArrowLeft: [1, 'D'],
  ArrowRight: [1, 'C'],
  Backspace: [127, 'u'],
  z: [122, 'u'],
  k: [107, 'u'],
};

export function isMac(): boolean {
  return /Mac|iPhone|iPad/.test(`${navigator.platform} ${navigator.userAgent}`);
}

export function shortcutFor(event: KeyboardEvent, context: Context): Action | undefined {
  const { ctrlKey, metaKey, altKey, shiftKey } = event;
  if (altKey || !(ctrlKey || metaKey || shiftKey)) return undefined;
  const name = asciiOf(event)?.toLowerCase() ?? event.key;
  return (
    clipboardAction(name, event, context) ??
    (metaKey && !ctrlKey && isMac() ? commandAction(name, shiftKey, context) : undefined)
  );
}

function clipboardAction(
  name: string,
  event: KeyboardEvent,
  { input, selection, clipboard }: Context,
): Action | undefined {
  const { ctrlKey, metaKey, shiftKey, repeat } = event;
  const isCommand = (isMac() ? metaKey : ctrlKey) && !shiftKey;
  const isShiftDelete = name === 'Delete' && shiftKey && !ctrlKey && !metaKey;
  const cuts = (name === 'x' && isCommand) || isShiftDelete;
  const copiesAnyText = name === 'c' && ctrlKey && shiftKey;
  const copies = copiesAnyText || (name === 'c' && isCommand) || (name === 'Insert' && ctrlKey);
  if (!cuts && !copies) return undefined;
  // Each repeat would forget one more entry of the history.
  if (isShiftDelete && repeat && !input.isRaw) return () => undefined;

  const copy = (text?: string): void => clipboard.copy({ cuts, text });
  const isCtrlC = name === 'c' && ctrlKey && !shiftKey;
  if (input.isBlocked && !isCtrlC && !input.terminal.hasSelection()) {
    // The keys that wait before this one may make a selection, or drop it.
    const key = isShiftDelete ? '\x1b[3;2~' : name === 'x' && ctrlKey ? '\x18' : undefined;
    return () => input.queueCopy(copy, key);
  }
  // Ctrl+C must stay able to interrupt, so a second one in a row does.
  if (isCtrlC && selection.wasCopied) return undefined;
  return selection.text || (copiesAnyText && input.terminal.hasSelection()) ? copy : undefined;
}

function commandAction(name: string, shiftKey: boolean, { input, display }: Context): Action | undefined {
  const [number = 0, letter] = COMMAND_KEYS[name] ?? [];
  if (!letter || input.isRaw) return undefined;
  // A key would wait for the next prompt.
  if (name === 'k' && !input.view) return () => display.clear(true);
  return () => input.terminal.input(`\x1b[${number};${9 + Number(shiftKey)}${letter}`);
}
