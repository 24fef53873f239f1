import type { Terminal } from '@xterm/xterm';
import type { Repl } from '../../addon/repl.js';
import { meaningOf, type Meaning } from './key-action.js';

/** The key code of a press that belongs to an input method. */
const INPUT_METHOD = 229;
const MODIFIERS = ['Shift', 'Control', 'Alt', 'Meta', 'CapsLock'];

/** Shares out key presses between the page, the browser and the terminal. */
export function listenToKeys(repl: Repl, isClaimed: (event: KeyboardEvent) => boolean): void {
  const { terminal } = repl;
  const isMac = /Mac|iPhone|iPad/.test(`${navigator.platform} ${navigator.userAgent}`);
  let hostHandler: Parameters<Terminal['attachCustomKeyEventHandler']>[0] | undefined;
  let previousKey = '';
  let isPagesKey = false;

  const decide = (event: KeyboardEvent): Meaning => {
    const { key, shiftKey } = event;
    const previous = previousKey;
    if (!MODIFIERS.includes(key)) previousKey = key;
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Safari marks the Enter that ends a composition in no other way.
    if (event.isComposing || event.keyCode === INPUT_METHOD) return 'browser';
    isPagesKey = isClaimed(event);
    if (isPagesKey) return 'browser';
    // Only the browser knows what a dead key and its successor make together.
    if (previous === 'Dead' && key.length === 1 && !event.ctrlKey) return 'browser';

    const { isRaw } = repl;
    const tabLeaves = key === 'Tab' && (previous === 'Escape' || (shiftKey && !isRaw && !repl.menuIsOpen));
    // The Escape was for us: it must not turn the next key into a Meta key.
    if (tabLeaves && !isRaw) repl.forgetPrefix();
    return meaningOf(event, { isMac, isRaw, tabLeaves, hasSelection: terminal.hasSelection() });
  };

  terminal.attachCustomKeyEventHandler((event) => {
    // The page has had its `keydown`, and the key must not go on to type.
    if (event.type === 'keypress' && isPagesKey) event.preventDefault();
    isPagesKey = event.defaultPrevented || hostHandler?.(event) === false;
    if (isPagesKey) return false;
    if (event.type !== 'keydown') return true;
    const meaning = decide(event);
    if (typeof meaning === 'string') return meaning === 'xterm';
    event.preventDefault();
    event.stopPropagation();
    terminal.input(meaning.send);
    return false;
  });
  // xterm.js keeps a single handler, and a host's must not take the place of ours.
  terminal.attachCustomKeyEventHandler = (handler) => void (hostHandler = handler);
}
