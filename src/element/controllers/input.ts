import type { Terminal } from '@xterm/xterm';
import type { ReplAddon } from '../../addon/addon.js';
import { showComposition } from '../input/composition.js';
import { listenToKeys, type KeyTakers } from '../input/keyboard.js';
import { Shield } from '../input/shield.js';
import { listenToText } from '../input/text-input.js';
import type { ShadowDom } from '../shadow-dom.js';
import type { Host, TerminalController } from './controller.js';

/** Adds the listeners for keys and text. None is outside the element, so they can stay. */
export class InputController implements TerminalController {
  readonly #host: Host;
  readonly #dom: ShadowDom;
  readonly #addon: ReplAddon;
  readonly #shortcuts: readonly Pick<KeyTakers, 'shortcut'>[];
  #isListening = false;

  constructor(
    host: Host,
    dom: ShadowDom,
    addon: ReplAddon,
    shortcuts: readonly Pick<KeyTakers, 'shortcut'>[],
  ) {
    this.#shortcuts = shortcuts;
    this.#host = host;
    this.#dom = dom;
    this.#addon = addon;
  }

  terminalAttached(terminal: Terminal): void {
    if (this.#isListening) return;
    this.#isListening = true;
    const { repl } = this.#addon;
    const screen = this.#dom.get('.xterm-screen');
    const isClaimed = (event: KeyboardEvent): boolean => {
      try {
        return this.#host.claimKey?.(event) ?? false;
      } catch (error) {
        repl.report(error, 'callback');
        return false;
      }
    };
    listenToKeys(repl, new Shield(this.#host), {
      isClaimed,
      shortcut: (event) => this.#shortcuts.some((part) => part.shortcut(event)),
    });
    if (terminal.textarea) {
      listenToText(repl.input, this.#dom.get('.frame'), terminal.textarea);
      showComposition(repl.input, this.#dom.get('.frame'), screen, terminal.textarea);
    }
  }
}
