/** Functions that Playwright runs in the page. Each must stand alone: only its own text gets there. */
import type { HistoryTerminal, Line, RunResult } from '../element/index.js';

export interface Snapshot {
  readonly screen: string;
  readonly line: Line;
}

/** Waits until the element is defined and started, and has drawn what it has been given. */
export async function settle(element: HistoryTerminal): Promise<void> {
  const { localName, ownerDocument } = element;
  if (!localName.includes('-'))
    throw new Error(`the locator found a <${localName}>, not a <history-terminal>`);
  await (ownerDocument.defaultView ?? window).customElements.whenDefined(localName);
  await element.ready;
  await element.write('');
}

/** What the terminal shows, as soon as that differs from `seen` or the time is up. */
export function snapshot(element: HistoryTerminal, wait?: { seen: Snapshot; ms: number }): Promise<Snapshot> {
  const read = (): Snapshot => ({ screen: element.screenText(), line: element.line });
  const isNews = (): boolean => JSON.stringify(read()) !== JSON.stringify(wait?.seen);
  if (!wait || isNews()) return Promise.resolve(read());
  return new Promise((resolve) => {
    const finish = (): void => {
      drawing.dispose();
      clearTimeout(timer);
      resolve(read());
    };
    const drawing = element.terminal.onWriteParsed(() => {
      if (isNews()) finish();
    });
    const timer = setTimeout(finish, wait.ms);
  });
}

/** Waits for the prompt, and puts its unsent text aside. `result` is how the next line ends. */
export async function expectLine(
  element: HistoryTerminal,
  line: string,
): Promise<{ result: Promise<RunResult> }> {
  const nextResult = (): Promise<RunResult> =>
    new Promise((resolve) =>
      element.addEventListener('ht-done', ({ detail }) => resolve(detail), { once: true }),
    );
  const nextState = (): Promise<void> =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      observer.observe(element, { attributeFilter: ['state'] });
    });
  const isRunning = (): boolean => element.state === 'running';
  if (element.backend === null) throw new Error('run needs a backend: answer readLine with type and press');
  do {
    if (isRunning()) await nextState();
    await element.write('');
  } while (isRunning());
  const unsent = element.line;
  element.setLine('');

  const result = new Promise<RunResult>((resolve, reject) => {
    const drawing = element.terminal.onWriteParsed(() => {
      if (!element.line.text.startsWith(`${line}\n`)) return;
      drawing.dispose();
      reject(new Error(`Enter did not submit ${JSON.stringify(line)}: isComplete wants more`));
    });
    void nextResult().then((done) => {
      drawing.dispose();
      if (unsent.text !== '' && element.line.text === '') element.setLine(unsent.text, unsent.cursor);
      resolve(done);
    });
  });
  result.catch(() => undefined);
  return { result };
}

export function paste(element: HistoryTerminal, text: string): void {
  const event = new ClipboardEvent('paste', { bubbles: true, cancelable: true, composed: true });
  const clipboardData = new DataTransfer();
  clipboardData.setData('text/plain', text);
  // Firefox ignores data that is given to the constructor.
  element.terminal.textarea?.dispatchEvent(
    Object.defineProperty(event, 'clipboardData', { value: clipboardData }),
  );
}

export async function seed(element: HistoryTerminal, lines: readonly string[]): Promise<void> {
  await element.syncHistory();
  for (const line of lines) element.history.add(line, { time: Date.now() });
  await element.syncHistory();
}
