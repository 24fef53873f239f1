import '../../../dist/index.js';
import { drawn, lineAt, linesUpTo, onXterm, outputPiece, SIZE, textOf } from './shared.js';

const element = Object.assign(document.createElement('history-terminal'), {
  ...SIZE,
  historySize: 1_000_000,
  backend: () => undefined,
});
element.style.setProperty('--ht-font-family', 'monospace');
document.body.append(element);
element.focus();

/** Presses Up, and resolves to the time at which that has recalled a line. */
function recall() {
  element.terminal.input('\x1b[A');
  return new Promise((resolve) =>
    element.terminal.onWriteParsed(() => element.line.text && resolve(performance.now())),
  );
}

/** The longest task from now on, as the longest wait of a timer that fires all the time. */
function watchTasks() {
  let [longest, last] = [0, performance.now()];
  const timer = setInterval(
    () => ([longest, last] = [Math.max(longest, performance.now() - last), performance.now()]),
  );
  return () => (clearInterval(timer), longest);
}

/** Resolves when the work that follows loading, in timers, has ended. */
async function idle() {
  await element.syncHistory();
  for (let quiet = 0; quiet < 5;) {
    const deadline = await new Promise(requestIdleCallback);
    quiet = deadline.timeRemaining() > 40 ? quiet + 1 : 0;
  }
}

/**
 * How a line ran: in one of 1,000 folders, and one in seven has failed. Each visit of 100 lines has ids of its own, as
 * each page does. The folder `/home/me/project-0` has lines all over the history, but none of `docker`.
 */
function runAt(index) {
  return {
    id: Math.floor(index / 100) * 1e9 + (index % 100),
    cwd: `/home/me/project-${index % 1000}`,
    duration: (index * 31) % 90_000,
    exitCode: Number(index % 7 === 3),
  };
}

/** Only in a page that was loaded for it, since watching costs time. */
const recalledAt = location.hash === '#start-up' ? recall() : undefined;
const longestTaskOfLoading = recalledAt?.then(drawn).then(async () => {
  const stop = watchTasks();
  await idle();
  return stop();
});

window.subject = Object.assign(onXterm(element.terminal), {
  recalledAt: () => recalledAt,
  longestTaskOfLoading: () => longestTaskOfLoading,
  settle: idle,
  /** Takes effect with the next page load. */
  store: async (count, hasRuns) =>
    new (await import('./store.js')).IndexedDBHistoryStore().write(
      'default',
      linesUpTo(count).map((line, index) => ({ line, time: 1.7e12 + index, ...(hasRuns && runAt(index)) })),
    ),
  setFolder: (cwd) => void (element.cwd = cwd),
  setLine: (length, cursor) => subject.setText(textOf(length), cursor),
  async setText(text, cursor) {
    element.setLine(text, cursor);
    await element.write('').then(drawn);
  },
  record(index) {
    element.history.add(lineAt(index), { time: Date.now() });
    return element.syncHistory();
  },
  /**
   * The milliseconds from F7 until the first rows are drawn and until the final order is, and the longest task.
   * F7 is pressed again for each of the `narrowings`.
   */
  async list(query, narrowings = 0) {
    await subject.setText(query);
    const { terminal } = element;
    const drawnWhen = (pattern) =>
      new Promise((resolve) => {
        const rendering = terminal.onRender(() => {
          if (!pattern.test(element.screenText())) return;
          rendering.dispose();
          resolve(performance.now() - start);
        });
      });
    const [stop, start] = [watchTasks(), performance.now()];
    const figures = Promise.all([/^history: .*\n.+\n|No match/, /\n(1 of \d|No match)/].map(drawnWhen));
    terminal.input('\x1b[18~'.repeat(1 + narrowings));
    const [firstRows, finalOrder] = await figures;
    terminal.input('\x1b');
    return { firstRows, finalOrder, longestTask: stop() };
  },
  /** The milliseconds that the output takes. */
  async output(pieces) {
    const piece = outputPiece('\n');
    element.backend = async function* () {
      for (let count = 0; count < pieces; count++) yield piece;
    };
    const start = performance.now();
    await element.run('flood');
    return performance.now() - start;
  },
  async import(count) {
    const [stop, start] = [watchTasks(), performance.now()];
    const { added } = await element.importHistory(subject.file);
    await element.syncHistory();
    if (added !== count) throw new Error(`${added} of ${count} lines were imported`);
    return { time: performance.now() - start, longestTask: stop() };
  },
});
