import type { Terminals } from './terminals.js';

/** Makes a button do what Ctrl+C does to a command. It is enabled while one runs in the terminal on show. */
export function offerStop(button: HTMLButtonElement, terminals: Terminals): void {
  const update = (): void => void (button.disabled = terminals.shown.state !== 'running');
  new MutationObserver(update).observe(terminals.container, {
    attributeFilter: ['state', 'hidden'],
    subtree: true,
  });
  update();
  button.addEventListener('click', () => {
    terminals.shown.interrupt();
    // The button is about to be disabled, which would lose the focus.
    terminals.shown.focus({ preventScroll: true });
  });
}
