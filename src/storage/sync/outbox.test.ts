import { describe, expect, test, vi } from 'vitest';
import { EntryList } from '../../history/list/entry-list.js';
import { MemoryHistoryStore } from '../../history/store/memory-store.js';
import { linesOf } from '../../history/testing.js';
import { BATCH_SIZE } from './batch-size.js';
import { Outbox } from './outbox.js';
import { Sender } from './sender.js';

const [a, b, c] = ['a', 'b', 'c'].map((line, id) => ({ line, id }));

/** An outbox that takes the changes of a list. The list and the store both start with `saved`. */
async function setUp(saved = []) {
  const store = new MemoryHistoryStore();
  await store.write('main', saved);
  const outbox = new Outbox();
  const sender = new Sender(outbox, store, 'main', vi.fn());
  const list = new EntryList();
  list.adopt(saved);
  list.listeners.add((change) => outbox.take(change));
  const stored = async () => linesOf(await store.read('main'));
  async function flushed() {
    while (!outbox.isEmpty) await sender.sendNext();
    return stored();
  }
  return { store, outbox, sender, list, stored, flushed };
}

describe('pending changes', () => {
  test('lines are sent in order, a batch at a time', async () => {
    const { sender, list, stored, flushed } = await setUp();
    const entries = Array.from({ length: BATCH_SIZE + 1 }, (_, id) => ({ line: `line ${id}`, id }));
    list.append(entries);
    await sender.sendNext();
    expect(await stored()).toHaveLength(BATCH_SIZE);
    expect(await flushed()).toEqual(linesOf(entries));
  });

  test('a line that is deleted before it is sent never reaches the store', async () => {
    const { store, list, flushed } = await setUp();
    const append = vi.spyOn(store, 'append');
    list.append([a, b]);
    list.remove(0);
    await flushed();
    expect(append.mock.calls).toEqual([['main', [b], []]]);
  });

  test('an update of an unsent line needs no call of its own', async () => {
    const { outbox, sender, list, stored } = await setUp();
    list.append([a]);
    list.update({ ...a, line: 'A' });
    await sender.sendNext();
    expect(await stored()).toEqual(['A']);
    expect(outbox.isEmpty).toBe(true);
  });

  test('erased duplicates leave the store with the new line', async () => {
    const { list, flushed } = await setUp([a, b]);
    list.append([{ line: 'a', id: 9 }], true);
    expect(await flushed()).toEqual(['b', 'a']);
  });

  test('erased duplicates leave the store even if the new line is deleted before it is sent', async () => {
    const { list, flushed } = await setUp([a, b]);
    list.append([{ line: 'a', id: 9 }], true);
    list.remove(1);
    expect(await flushed()).toEqual(['b']);
  });

  test('replacing the history drops earlier changes and takes one call', async () => {
    const { outbox, sender, list, stored } = await setUp([a]);
    list.append([b]);
    list.write([c]);
    await sender.sendNext();
    expect(await stored()).toEqual(['c']);
    expect(outbox.isEmpty).toBe(true);
  });

  test('a line is held until its write begins, and pending until it ends', async () => {
    const { outbox, sender, list } = await setUp();
    const state = () => ({ held: sender.isHoldingLine, pending: outbox.isAdding(a.id) });
    list.append([a]);
    expect(state()).toEqual({ held: true, pending: true });
    const sending = sender.sendNext();
    expect(state()).toEqual({ held: false, pending: true });
    await sending;
    expect(state()).toEqual({ held: false, pending: false });
  });
});

test.each([
  ['an update', (list) => list.update({ ...a, line: 'A' }), ['A']],
  ['a deletion', (list) => list.remove(0), []],
  ['a replacement that keeps the line', (list) => list.write([a, b]), ['a', 'b']],
])('%s during the write of a line is sent afterwards', async (_, change, lines) => {
  const { sender, list, flushed } = await setUp();
  list.append([a]);
  const sending = sender.sendNext();
  change(list);
  await sending;
  expect(await flushed()).toEqual(lines);
});

describe('failures', () => {
  test.each([
    ['append', (list) => list.append([b]), ['a', 'b']],
    ['update', (list) => list.update({ ...a, line: 'A' }), ['A']],
    ['remove', (list) => list.remove(0), []],
    ['write', (list) => list.write([]), []],
  ])('a failed %s is sent again', async (method, change, lines) => {
    const { store, sender, list, flushed } = await setUp([a]);
    vi.spyOn(store, method).mockRejectedValueOnce(new Error('offline'));
    change(list);
    await expect(sender.sendNext()).rejects.toThrow('offline');
    expect(await flushed()).toEqual(lines);
  });

  test('a line that was stored despite an error is not stored twice', async () => {
    const { store, sender, list, flushed } = await setUp();
    vi.spyOn(store, 'append').mockImplementationOnce(async (...args) => {
      await MemoryHistoryStore.prototype.append.apply(store, args);
      throw new Error('timed out');
    });
    list.append([a]);
    await expect(sender.sendNext()).rejects.toThrow('timed out');
    expect(await flushed()).toEqual(['a']);
  });

  test('a full store still gets its deletions', async () => {
    const { store, list, stored, flushed } = await setUp([a, b]);
    vi.spyOn(store, 'append').mockRejectedValue(new Error('full'));
    list.append([c]);
    list.remove(0);
    await expect(flushed()).rejects.toThrow('full');
    expect(await stored()).toEqual(['b']);
  });
});
