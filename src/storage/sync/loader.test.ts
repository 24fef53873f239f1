import { expect, test, vi } from 'vitest';
import { EntryList } from '../../history/list/entry-list.js';
import { MemoryHistoryStore } from '../../history/store/memory-store.js';
import { linesOf } from '../../history/testing.js';
import { Loader } from './loader.js';
import { Mirror } from './mirror.js';
import { Outbox } from './outbox.js';

const [a, b, c] = ['a', 'b', 'c'].map((line, id) => ({ line, id }));
const NEWEST = { entries: [b, c], older: 1 };
const OLDEST = { entries: [a], older: 0 };

function setUp(pages) {
  const list = new EntryList();
  const mirror = new Mirror(list, new Set(), new Outbox(new MemoryHistoryStore(), 'main'));
  const onLoaded = vi.fn();
  return {
    list,
    onLoaded,
    loader: new Loader(mirror, pages, onLoaded),
    lines: () => linesOf(list.entries()),
  };
}

test('the newest page can be used before the rest arrives', async () => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const { loader, lines } = setUp(async function* () {
    yield NEWEST;
    await released;
    yield OLDEST;
  });
  const loading = loader.load();
  expect(loader).toMatchObject({ isLoading: true, hasAnswered: false });
  await loader.progress();
  expect(lines()).toEqual(['b', 'c']);
  expect(loader).toMatchObject({ isLoading: true, hasAnswered: true });
  release();
  await loading;
  expect(lines()).toEqual(['a', 'b', 'c']);
  expect(loader.isLoading).toBe(false);
});

test('the store is read once, however often load is called', async () => {
  const pages = vi.fn(() => [NEWEST, OLDEST]);
  const { loader } = setUp(pages);
  await Promise.all([loader.load(), loader.load()]);
  await loader.load();
  expect(pages).toHaveBeenCalledTimes(1);
});

test('reading stops when the list is full', async () => {
  const { list, loader, lines } = setUp(async function* () {
    yield NEWEST;
    throw new Error('read too far');
  });
  list.capacity = 2;
  await loader.load();
  expect(lines()).toEqual(['b', 'c']);
});

test('a failure ends the waiting, and a retry loads only what is missing', async () => {
  let isOffline = true;
  const { loader, lines, onLoaded } = setUp(async function* () {
    yield NEWEST;
    if (isOffline) throw new Error('offline');
    yield OLDEST;
  });
  await expect(loader.load()).rejects.toThrow('offline');
  await loader.progress();
  expect(loader.isLoading).toBe(false);
  expect(onLoaded).not.toHaveBeenCalled();
  isOffline = false;
  await loader.load();
  expect(lines()).toEqual(['a', 'b', 'c']);
});

test('damaged pages still load, and the first error is passed on', async () => {
  const { loader, lines, onLoaded } = setUp(async function* () {
    yield { ...NEWEST, error: new Error('first') };
    yield { ...OLDEST, error: new Error('second') };
  });
  await loader.load();
  expect(lines()).toEqual(['a', 'b', 'c']);
  expect(onLoaded.mock.calls).toEqual([[new Error('first')]]);
});
