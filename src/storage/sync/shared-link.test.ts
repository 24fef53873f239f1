import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { EntryList } from '../../history/list/entry-list.js';
import { MemoryHistoryStore } from '../../history/store/memory-store.js';
import { linesOf } from '../../history/testing.js';
import { SharedLink } from './shared-link.js';

const [a, b] = ['a', 'b'].map((line, id) => ({ line, id }));

/** A loaded link with two users, both in the page. */
async function setUp() {
  const list = new EntryList();
  const store = new MemoryHistoryStore();
  const [first, second] = [1, 2].map(() => ({ isInPage: () => true, report: vi.fn() }));
  const shared = new SharedLink({ list, store, name: 'main', hostIds: new Set(), fileSize: null }, first, []);
  shared.users.add(second);
  onTestFinished(() => shared.link.close());
  await shared.link.sync();
  return { list, store, shared, first, second };
}

describe('a storage error', () => {
  test.each([
    ['goes to the first user only', [true, true], [1, 0]],
    ['goes to a user in the page if there is one', [false, true], [0, 1]],
    ['is still reported if no user is in the page', [false, false], [1, 0]],
  ])('%s', async (_, inPage, reports) => {
    const { list, store, shared, first, second } = await setUp();
    [first, second].forEach((user, index) => (user.isInPage = () => inPage[index]));
    vi.spyOn(store, 'append').mockRejectedValueOnce(new Error('full'));
    list.append([a]);
    await expect(shared.link.sync()).rejects.toThrow('full');
    expect([first, second].map((user) => user.report.mock.calls.length)).toEqual(reports);
  });

  test('goes to the user that left last if its write was still pending', async () => {
    const { list, store, shared, first, second } = await setUp();
    vi.spyOn(store, 'append').mockRejectedValueOnce(new Error('full'));
    list.append([a]);
    shared.leave(first);
    shared.leave(second);
    await expect(shared.link.sync()).rejects.toThrow('full');
    expect([first, second].map((user) => user.report.mock.calls.length)).toEqual([0, 1]);
  });
});

test('the link closes only when the last user leaves', async () => {
  const { list, store, shared, first, second } = await setUp();
  shared.leave(first);
  shared.leave(first);
  list.append([a]);
  shared.leave(second);
  list.append([b]);
  await shared.link.sync();
  expect(linesOf(await store.read('main'))).toEqual(['a']);
});

test('the file size follows the capacity of the list unless it is set', async () => {
  const { list, shared } = await setUp();
  list.capacity = 7;
  expect(shared.fileSize).toBe(7);
  shared.setFileSize(0);
  expect(shared.fileSize).toBe(0);
  shared.setFileSize(null);
  expect(shared.fileSize).toBe(7);
});

test('other tabs are followed only while a user is in the page', async () => {
  const { store, shared, first, second } = await setUp();
  const foreign = () => linesOf(shared.link.foreign.entries());
  function setInPage(user, isInPage) {
    user.isInPage = () => isInPage;
    shared.updateWatch();
  }
  setInPage(first, false);
  await store.append('main', [a]);
  setInPage(second, false);
  await store.append('main', [b]);
  expect(foreign()).toEqual(['a']);
  setInPage(first, true);
  await vi.waitFor(() => expect(foreign()).toEqual(['a', 'b']));
});
