import { onTestFinished, vi } from 'vitest';
import { loadAll } from '../common/on-demand.js';
import { History } from '../history/history.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { historyOf, linesOf } from '../history/testing.js';
import { Persistence } from './persistence.js';

await loadAll();

export const METHODS = ['read', 'write', 'append', 'update', 'remove', 'truncate'];

export const stored = async (store, key = 'main') => linesOf(await store.read(key));

export const numbered = (count, prefix = 'line') => Array.from({ length: count }, (_, n) => `${prefix} ${n}`);

export async function storeWith(histories) {
  const store = new MemoryHistoryStore();
  for (const [key, lines] of Object.entries(histories)) await store.write(key, historyOf(lines));
  return store;
}

/** A host's store in front of another. `handle(method, args, land)` decides if and when each call lands. */
export function storeBefore(backing, handle) {
  const call =
    (method) =>
    async (...args) =>
      handle(method, args, () => backing[method](...args));
  return Object.fromEntries(METHODS.map((method) => [method, call(method)]));
}

/** The parts of a terminal that storage sees. It has not started yet. */
export function newTerminal(historyStore, history = new History(), settings = {}) {
  const terminal = {
    history,
    settings: { historyKey: 'main', historyStore, historyFileSize: null, noPersist: false, ...settings },
    isInPage: true,
    errors: [],
    onEarlyChange: vi.fn(),
    onSwitch: vi.fn(),
    archive: () => terminal.persistence.archiveOf(terminal.history.list),
    foreign: () => linesOf(terminal.archive().foreign.entries()),
    setInPage(isInPage) {
      terminal.isInPage = isInPage;
      terminal.persistence.update();
    },
  };
  terminal.persistence = new Persistence({
    list: () => terminal.history.list,
    settings: () => terminal.settings,
    isInPage: () => terminal.isInPage,
    report: (error) => terminal.errors.push(error.message),
    onEarlyChange: terminal.onEarlyChange,
    onSwitch: terminal.onSwitch,
  });
  terminal.persistence.update();
  onTestFinished(() => terminal.persistence.stop());
  return terminal;
}

export async function started(store, history, settings) {
  const terminal = newTerminal(store, history, settings);
  await terminal.persistence.sync();
  return terminal;
}
