import type { HistoryTerminal } from 'history-terminal';

/** Makes a button do what Ctrl+C does to a command. It is enabled while one runs. */
export function offerStop(button: HTMLButtonElement, terminal: HistoryTerminal): void {
  const update = (): void => void (button.disabled = terminal.state !== 'running');
  new MutationObserver(update).observe(terminal, { attributeFilter: ['state'] });
  update();
  button.addEventListener('click', () => {
    terminal.interrupt();
    // The button is about to be disabled, which would lose the focus.
    terminal.focus({ preventScroll: true });
  });
}
