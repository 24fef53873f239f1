import type { Terminal } from '@xterm/xterm';
import { isMac } from '../../session/browser/shortcuts.js';
import type { Context, Controller } from '../controller.js';
import { actionFor, isCtrlShift, isTyping, usKeyOf, type KeyAction } from './key-action.js';
import { listenToText, showComposition } from './text-input.js';

/** The key code of a press that belongs to an input method. */
const INPUT_METHOD = 229;
/** Stands for the key that releases Tab. */
const RELEASE = 'Release';
const MODIFIERS = ['Shift', 'Control', 'Alt', 'Meta', 'CapsLock'];
/** For a screen reader, xterm.js passes keys on to the browser. There these would move the focus or open a window. */
const ACTS_IN_BROWSER = /^(?:Tab|F\d+)$/;

/** Adds the listeners for keys and text. None is outside the element, so they can stay. */
export function inputController(context: Context, others: () => readonly Controller[]): Controller {
  const { dom, session } = context;
  return {
    terminalAttached({ textarea }, isFirst) {
      if (!isFirst || !textarea) return;
      listenToKeys(context, (event) => others().some((controller) => controller.shortcut?.(event)));
      listenToText(session.input, dom.get('.frame'), textarea);
      showComposition(session.input, dom.get('.frame'), dom.get('.xterm-screen'), textarea);
    },
  };
}

/** Decides for each key press whether the page, the browser or the terminal gets it. */
function listenToKeys({ host, session }: Context, shortcut: (event: KeyboardEvent) => boolean): void {
  const { input, browser } = session;
  const { terminal } = input;
  const shield = new Shield(host);
  const onMac = isMac();
  let hostHandler: Parameters<Terminal['attachCustomKeyEventHandler']>[0] | undefined;
  let previousKey = '';
  let belongsToPage = false;

  const isClaimed = (event: KeyboardEvent): boolean => {
    try {
      return host.claimKey?.(event) ?? false;
    } catch (error) {
      session.report(error);
      return false;
    }
  };

  const decide = (event: KeyboardEvent): KeyAction => {
    const { key, shiftKey } = event;
    const previous = previousKey;
    // The next Tab then moves the focus, whatever is running.
    const releasesTab = isCtrlShift(event, 'm');
    if (!MODIFIERS.includes(key)) previousKey = releasesTab ? RELEASE : key;
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Safari marks the Enter that ends a composition in no other way.
    if (event.isComposing || event.keyCode === INPUT_METHOD) return 'textarea';
    belongsToPage = isClaimed(event);
    if (belongsToPage) return 'browser';
    // Only the browser knows what a dead key and its successor make together.
    if (previous === 'Dead' && key.length === 1 && !event.ctrlKey) return 'textarea';
    if (releasesTab || shortcut(event) || browser?.shortcut(event)) return { send: '' };

    const { isRaw, isFullScreen } = input;
    const followsEscape = key === 'Tab' && previous === 'Escape' && !isFullScreen && input.takeBackEscape();
    // A key that waits for its code may open one.
    const mayHavePanel = (): boolean => input.isPanelOpen || session.prompter.active?.holdsKeys === true;
    const tabLeaves = previous === RELEASE || followsEscape || (shiftKey && !isRaw && !mayHavePanel());
    input.noteKey(key, usKeyOf(event));
    return actionFor(event, {
      isMac: onMac,
      isRaw,
      isFullScreen,
      tabLeaves,
      hasSelection: terminal.hasSelection(),
    });
  };

  terminal.attachCustomKeyEventHandler((event) => {
    // The page took the `keydown`, so the key must not type anything.
    if (event.type === 'keypress' && belongsToPage) event.preventDefault();
    belongsToPage = event.defaultPrevented || hostHandler?.(event) === false;
    if (belongsToPage) return false;
    if (event.type !== 'keydown') return true;
    const action = decide(event);
    if (action === 'xterm' ? isTyping(event) : action !== 'browser') shield.take(event);
    if (typeof action === 'string') return action === 'xterm';
    event.preventDefault();
    event.stopPropagation();
    if (action.send) terminal.input(action.send);
    return false;
  });
  terminal.onKey(({ domEvent }) => {
    if (domEvent.type !== 'keydown') return;
    shield.take(domEvent);
    if (ACTS_IN_BROWSER.test(domEvent.key)) domEvent.preventDefault();
  });
  // xterm.js keeps a single handler, and a host's must not replace ours.
  terminal.attachCustomKeyEventHandler = (handler) => void (hostHandler = handler);
}

/**
 * Keeps the terminal's keys from the page's shortcuts. Those spare text fields, but cannot see one in a shadow
 * root. Listeners on the element itself still hear what reaches it.
 */
class Shield {
  /** The last `keydown`, if the terminal took it. */
  #taken: KeyboardEvent | undefined;
  /** The codes of the taken keys that are still down. */
  readonly #held = new Set<string>();

  constructor(element: HTMLElement) {
    element.addEventListener('keydown', (event) => {
      if (event === this.#taken) return event.stopPropagation();
      this.#taken = undefined;
      this.#held.delete(event.code);
    });
    element.addEventListener('keypress', (event) => this.#taken && event.stopPropagation());
    element.addEventListener('keyup', (event) => this.#held.delete(event.code) && event.stopPropagation());
  }

  /** The `keydown` stops at the element, and so do its `keypress` and `keyup`. */
  take(event: KeyboardEvent): void {
    this.#taken = event;
    this.#held.add(event.code);
  }
}
