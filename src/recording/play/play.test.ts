import { expect, test, vi } from 'vitest';
import { play } from './play.js';

vi.stubGlobal('customElements', { whenDefined: async () => undefined });

/** As much of an element at its prompt as `play` needs. */
function fakeTerminal(input) {
  return Object.assign(new EventTarget(), {
    localName: 'history-terminal',
    state: 'reading',
    waitsFor: 'line',
    history: {},
    temporaryHistory: null,
    line: { text: '', cursor: 0 },
    setLine: () => undefined,
    write: async () => undefined,
    terminal: { element: { isConnected: true }, options: {}, input, onWriteParsed: () => ({ dispose() {} }) },
  });
}

/** Plays one key for each number of microtasks after which the signal could abort. */
async function abortAtEachMoment() {
  const outcomes = [];
  for (let microtasks = 0; microtasks < 40; microtasks++) {
    const stopper = new AbortController();
    let isKeyLate = false;
    const terminal = fakeTerminal(() => (isKeyLate = stopper.signal.aborted));
    const playing = play(terminal, [{ press: 'a' }], { pace: 0, signal: stopper.signal });
    for (let count = 0; count < microtasks; count++) await undefined;
    stopper.abort();
    outcomes.push({ isFinished: await playing, isKeyLate, history: terminal.temporaryHistory });
  }
  expect(outcomes.at(-1).isFinished).toBe(true);
  return outcomes;
}

test("gives the reader's history back, whenever the signal aborts", async () => {
  expect((await abortAtEachMoment()).filter(({ history }) => history !== null)).toEqual([]);
});

test('presses no key after the signal has aborted', async () => {
  expect((await abortAtEachMoment()).filter(({ isKeyLate }) => isKeyLate)).toEqual([]);
});
