/** Decides what a key press does, where xterm.js gets it wrong or lacks the context. */
import { asciiOf, isCharacter, usCharacterOf } from '../../session/browser/key-characters.js';

/**
 * Send these bytes, or leave the key to xterm.js, or to the browser. With `textarea` the browser acts
 * for the terminal, as when it pastes or composes text, so the key is still none of the page's.
 */
export type KeyAction = { readonly send: string } | 'xterm' | 'textarea' | 'browser';

export interface KeyContext {
  readonly isMac: boolean;
  readonly hasSelection: boolean;
  /** A program has the keys, and does not know the editor's extra sequences. */
  readonly isRaw: boolean;
  /** That program has the whole screen, and Ctrl+V too. */
  readonly isFullScreen: boolean;
  /** Tab or Shift+Tab would move the focus on. */
  readonly tabLeaves: boolean;
}

type Key = Pick<
  KeyboardEvent,
  'key' | 'code' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey' | 'getModifierState'
>;

const ESC = '\x1b';
const CTRL_W = '\x17';
const BROWSER_KEYS = ['F5', 'F11', 'F12', 'AltGraph'];
const BROWSER_CONTROL_KEYS = /^(?:[-+=\d]|Tab|PageUp|PageDown|Insert)$/;

/** A letter or sign that only a layout for another script has. */
const OTHER_SCRIPT = /^[^\p{sc=Latin}\p{sc=Common}]$/u;

export function actionFor(event: Key, context: KeyContext): KeyAction {
  const { key, ctrlKey, altKey, metaKey, shiftKey } = event;
  if (key === 'Dead' || isClipboardKey(event, context)) return 'textarea';
  if (metaKey) return context.isMac && key === 'a' ? 'xterm' : 'browser';
  if (BROWSER_KEYS.includes(key)) return 'browser';
  if (key === 'Tab' && context.tabLeaves) return 'browser';
  if (isCharacter(key) && isLayoutCharacter(event, context)) return { send: key };
  if (ctrlKey) return withControl(event, context);
  if (altKey) {
    // Windows makes a character of such digits when Alt is released, as é of 0233.
    if (/^Numpad\d$/.test(event.code) && isCharacter(key)) return { send: '' };
    const character = asciiOf(event);
    return character ? { send: ESC + character } : 'xterm';
  }
  if (key === 'Enter' && shiftKey && !context.isRaw) return { send: `${ESC}[13;2u` };
  // xterm.js would split a surrogate pair.
  return key.length === 2 && isCharacter(key) ? { send: key } : 'xterm';
}

/** True for a key that types text. xterm.js takes some of these only at their `keypress`. */
export function isTyping({ key, ctrlKey, metaKey }: Key): boolean {
  return isCharacter(key) && !ctrlKey && !metaKey;
}

/** True for Ctrl+Shift with this small letter, on any layout. */
export function isCtrlShift(event: Key, letter: string): boolean {
  return event.ctrlKey && event.shiftKey && !event.altKey && asciiOf(event)?.toLowerCase() === letter;
}

/** For a letter of another script, the character that its key has on a US keyboard. */
export function usKeyOf(event: Key): string | undefined {
  return OTHER_SCRIPT.test(event.key) ? usCharacterOf(event) : undefined;
}

function isClipboardKey(event: Key, { isMac, isFullScreen, hasSelection }: KeyContext): boolean {
  const { key, ctrlKey, altKey, shiftKey, metaKey } = event;
  if (key === 'Insert') return shiftKey || (ctrlKey && hasSelection);
  const letter = (isMac ? metaKey : ctrlKey) && !altKey ? asciiOf(event)?.toLowerCase() : undefined;
  if (letter === 'v') return isMac || shiftKey || !isFullScreen;
  return letter === 'c' && hasSelection && !shiftKey;
}

/** True if AltGr or Option has made a character of the layout, such as `@` or `ą`. */
function isLayoutCharacter(event: Key, { isMac }: KeyContext): boolean {
  const { key, ctrlKey, altKey } = event;
  const isOwnSymbol = key === usCharacterOf(event) || /[a-z\d ]/i.test(key);
  if (!isMac) {
    // Windows also takes Ctrl+Alt for AltGr.
    const isAltGr = ctrlKey && altKey && !isOwnSymbol && !OTHER_SCRIPT.test(key);
    return isAltGr || event.getModifierState('AltGraph');
  }
  // The US layout has ƒ on Option+F, and mostly signs like ∫ elsewhere: these stand for Meta.
  return altKey && !ctrlKey && !isOwnSymbol && /(?!ƒ)[!-~€£\p{sc=Latin}]/u.test(key);
}

function withControl(event: Key, { isRaw }: KeyContext): KeyAction {
  const { key, altKey, shiftKey } = event;
  if (key === 'Backspace' && !altKey) return { send: isRaw ? CTRL_W : `${ESC}[127;5u` };
  if (!altKey && (key === '/' || key === '_')) return { send: '\x1f' };
  if (!altKey && BROWSER_CONTROL_KEYS.test(key) && !(isRaw && key === '6')) return 'browser';

  const character = asciiOf(event)?.toLowerCase() ?? '';
  if (!/^[a-z@[\\\]^ ]$/.test(character)) return 'xterm';
  const control = String.fromCharCode(character.charCodeAt(0) & 0x1f);
  if (altKey) return { send: ESC + control };
  if (shiftKey && /[a-z]/.test(character))
    return character === 'z' && !isRaw ? { send: `${ESC}[122;6u` } : 'browser';
  return { send: control };
}
