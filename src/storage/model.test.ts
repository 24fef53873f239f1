/** Several tabs work at random against a store that misbehaves at random. Time is simulated. */
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { History } from '../history/history.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { newTerminal, numbered, storeBefore } from './testing.js';

const TABS = 3;
const MAX_BODY = 400;
const LONG = 'x'.repeat(MAX_BODY);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const sleep = (ms) => (ms > 0 ? new Promise((resolve) => setTimeout(resolve, ms)) : undefined);
const ignore = () => undefined;
const idsOf = (entries) => Array.from(entries, ({ id }) => id);

/** One store, the tabs that use it, and a model of what must become of each entry. */
class World {
  backing = new MemoryHistoryStore();
  isHealthy = false;
  isDown = false;
  /** By id: `{ tab, line, isCommitted, mustGo, mayGo, wasTrimmed }`, in the order in which they were added. */
  model = new Map();
  /** Those that were closed too, since they go on storing their lines. */
  allTabs = [];
  /** The tab whose call is landing. */
  #sender;
  #count = 0;

  constructor(faults, sizes) {
    this.faults = faults[Symbol.iterator]();
    this.tabs = sizes.map((size) => this.open(size));
  }

  nextFault() {
    return (this.isHealthy ? undefined : this.faults.next().value) ?? { delays: [0, 0], fails: 'never' };
  }

  uniqueLine() {
    return `typed ${this.#count++}`;
  }

  open(historyFileSize) {
    const store = storeBefore(this.backing, (...call) => this.#handle(tab, ...call));
    store.watch = (name, listener) => this.#watch(name, listener);
    store.rewrite = (...args) => this.#handle(tab, 'rewrite', [], () => this.backing.rewrite(...args));
    const tab = newTerminal(store, new History(), { historyFileSize });
    tab.persistence.start();
    const { link } = tab.archive();
    const storeImported = link.store.bind(link);
    link.store = (entries) => {
      storeImported(entries);
      this.#note(tab, { type: 'append', entries, isImported: true });
    };
    const rewrite = link.rewrite.bind(link);
    link.rewrite = (change) =>
      rewrite((stored) => {
        const changed = change(stored);
        for (const { id, line } of changed)
          if (!this.model.has(id)) this.model.set(id, { tab, line, isImported: true });
        return changed;
      });
    tab.history.list.listeners.add((change) => this.#note(tab, change));
    this.allTabs.push(tab);
    return tab;
  }

  async #handle(tab, method, args, land) {
    const { delays, fails } = this.nextFault();
    const [, body] = args;
    const wanted = Math.max(
      ...this.tabs.map(({ isInPage, settings }) => isInPage && settings.historyFileSize),
    );
    if (method === 'truncate' && body < wanted) this.trimmedTooFar = true;
    await sleep(delays[0]);
    if (this.isDown || fails === 'before') throw new Error('503');
    // It throws for a BigInt, as a server's client would.
    if (JSON.stringify(body ?? '').length > MAX_BODY) throw new Error('413');

    const reads = [this.backing.read('main')];
    this.#sender = tab;
    const result = land();
    reads.push(this.backing.read('main'));
    const [before, after] = (await Promise.all(reads)).map(idsOf);
    for (const id of before.filter((id) => !after.includes(id))) {
      const entry = this.model.get(id);
      if (method === 'truncate') entry.wasTrimmed = true;
      // A clear takes effect when it lands, so it may take the lines that other tabs added after it was asked for.
      if (method === 'write' && tab.hasCleared && entry.tab !== tab) entry.mayGo = true;
    }
    await sleep(delays[1]);
    if (fails === 'after') throw new Error('timed out');
    return result;
  }

  /** Reports come late. As on a BroadcastChannel, they keep their order only for each sender. */
  #watch(name, listener) {
    const queues = new Map();
    let isStopped = false;
    const stop = this.backing.watch(name, (change) => {
      const due = Promise.all([queues.get(this.#sender), sleep(this.nextFault().delays[0])]);
      queues.set(
        this.#sender,
        due.then(() => isStopped || listener(change)),
      );
    });
    return () => (isStopped = Boolean(stop()));
  }

  #note(tab, change) {
    if (change.type === 'append') {
      for (const { id, line } of change.entries)
        this.model.set(id, { tab, line, isImported: change.isImported });
      tab
        .archive()
        .commit()
        .then(() => this.#noteCommitted(idsOf(change.entries)), ignore);
    } else if (change.type === 'write') {
      tab.hasCleared = true;
      this.#noteDeleted(tab, [...this.model.keys()]);
    } else if (change.type === 'remove') this.#noteDeleted(tab, change.ids);
    else Object.assign(this.model.get(change.entry.id), { exitCode: change.entry.exitCode });
  }

  async #noteCommitted(ids) {
    const stored = idsOf(await this.backing.read('main'));
    for (const id of ids) this.model.get(id).isCommitted = stored.includes(id) && !this.#hasRefusals(id);
  }

  #hasRefusals(id) {
    return this.model.get(id).tab.errors.some((message) => message.includes('refused'));
  }

  /** A line that its own tab does not know to be stored may be sent again after another tab has deleted it. */
  #noteDeleted(tab, ids) {
    for (const entry of ids.flatMap((id) => this.model.get(id) ?? [])) {
      entry[entry.tab === tab || entry.isCommitted ? 'mustGo' : 'mayGo'] = true;
    }
  }
}

const STEPS = {
  add: (world, tab) => tab.history.add(world.uniqueLine(), { time: Date.now() }),
  addWithoutTime: (world, tab) => tab.history.add(world.uniqueLine()),
  addTooLong: (world, tab) => tab.history.add(world.uniqueLine() + LONG),
  addBadData: (world, tab) => tab.history.add(world.uniqueLine(), { data: 1n }),
  setExitCode(world, tab, number) {
    const own = [...tab.history.list.entries()].findLast(({ id }) => world.model.get(id).tab === tab);
    if (own) tab.history.list.update({ ...own, exitCode: number });
  },
  delete: (_, { history }, number) => history.remove(number % (history.length || 1)),
  clear: (_, tab) => tab.history.clear(),
  import: (_, tab, number) =>
    tab.persistence.import(numbered(12, `file ${number % 2}`).join('\n'), {}).catch(ignore),
  merge: (_, tab) => tab.archive().readNew().catch(ignore),
  trim(_, tab, number) {
    tab.settings.historyFileSize = 2 + (number % 20);
    tab.persistence.updateFileSize();
    tab.persistence.sync().catch(ignore);
  },
  leaveOrReturn(_, tab) {
    tab.wasAway = true;
    tab.setInPage(!tab.isInPage);
  },
  reopen(world, tab) {
    tab.persistence.stop();
    world.tabs[world.tabs.indexOf(tab)] = world.open(tab.settings.historyFileSize);
  },
  startOrEndOutage: (world) => (world.isDown = !world.isDown),
};

const delay = fc.constantFrom(0, 0, 0, 1, 20, 300, 4000);
const fault = fc.record({
  delays: fc.tuple(delay, delay),
  fails: fc.constantFrom('never', 'never', 'never', 'never', 'before', 'after'),
});
const step = fc.record({
  name: fc.constantFrom('add', 'add', 'add', 'delete', ...Object.keys(STEPS)),
  tab: fc.nat(TABS - 1),
  number: fc.nat(99),
  pause: delay,
});

/** Makes the store healthy, and lets the tabs recover by themselves. */
async function heal(world) {
  Object.assign(world, { isHealthy: true, isDown: false });
  for (const tab of world.tabs) tab.setInPage(true);
  await vi.advanceTimersByTimeAsync(30_000);
  // A tab learns that a line is refused only when another lands.
  for (const tab of world.tabs) STEPS.add(world, tab);
  await vi.advanceTimersByTimeAsync(300_000);
}

async function check(world) {
  const stored = await world.backing.read('main');
  const storedIds = idsOf(stored);
  const lines = stored.map(({ line }) => line);
  const modelled = [...world.model].map(([id, entry]) => ({
    ...entry,
    id,
    isStored: storedIds.includes(id),
  }));
  const linesWhere = (test) => modelled.filter(test).map(({ line }) => line);
  const mayBeAbsent = ({ mustGo, mayGo, wasTrimmed, line }) =>
    mustGo || mayGo || wasTrimmed || line.endsWith(LONG);

  expect({
    lost: linesWhere((entry) => !entry.isStored && !mayBeAbsent(entry)),
    doubled: lines.filter((line, index) => lines.indexOf(line) < index),
    broughtBack: linesWhere((entry) => entry.isStored && entry.mustGo),
    wrongExitCode: stored.filter(({ id, exitCode }) => exitCode !== world.model.get(id).exitCode),
    trimmedTooFar: world.trimmedTooFar,
  }).toEqual({ lost: [], doubled: [], broughtBack: [], wrongExitCode: [] });

  for (const tab of world.tabs) {
    const listed = [...tab.history.list.entries()];
    const known = [...listed, ...tab.archive().foreign.entries()];
    // Trimming leaves memory alone. A tab that was away cannot tell it from a deletion of the oldest lines.
    const mayHaveMissed = tab.wasAway && tab.settings.historyFileSize < 1000;
    const mayStay = ({ wasTrimmed, line, mustGo }) =>
      mayHaveMissed || wasTrimmed || (line.endsWith(LONG) && !mustGo);
    const comparable = (entries) => entries.map(({ line, exitCode }) => `${line} ${exitCode}`).sort();
    expect(
      comparable(known.filter(({ id }) => storedIds.includes(id) || !mayStay(world.model.get(id)))),
    ).toEqual(comparable(stored));
    const hiddenFromUp = (entry) =>
      entry.tab === tab && !mayBeAbsent(entry) && !idsOf(listed).includes(entry.id);
    expect(linesWhere(hiddenFromUp)).toEqual([]);
  }

  for (const tab of world.allTabs.filter(({ errors }) => !errors.join().includes('refused'))) {
    const own = linesWhere((entry) => entry.tab === tab && entry.isStored && !entry.isImported);
    expect(lines.filter((line) => own.includes(line))).toEqual(own);
  }
}

test('once the store is healthy, nothing is lost, doubled or brought back', async () => {
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 40, size: 'max' }),
    fc.array(fault, { maxLength: 200, size: 'max' }),
    async (steps, faults) => {
      const world = new World(faults, Array(TABS).fill(1000));
      try {
        for (const { name, tab, number, pause } of steps) {
          STEPS[name](world, world.tabs[tab], number);
          if (pause > 0) await vi.advanceTimersByTimeAsync(pause - 1);
        }
        await heal(world);
        await check(world);
      } finally {
        for (const tab of world.tabs) tab.persistence.stop();
        vi.clearAllTimers();
      }
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 400 });
});
