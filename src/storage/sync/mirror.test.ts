import { describe, expect, test } from 'vitest';
import { EntryList } from '../../history/list/entry-list.js';
import { linesOf } from '../../history/testing.js';
import { Mirror } from './mirror.js';
import { Outbox } from './outbox.js';

const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((line, id) => ({ line, id }));

/** A mirror that is loading. Changes to its list stay pending. */
function setUp({ loaded = [], capacity = 100, hostIds = [] } = {}) {
  const list = new EntryList();
  list.capacity = capacity;
  list.adopt(loaded);
  const outbox = new Outbox();
  const mirror = new Mirror(list, new Set(hostIds), outbox);
  list.listeners.add((change) => outbox.take(change)).add((change) => mirror.noteOwn(change));
  mirror.startLoading();
  return {
    list,
    mirror,
    /** Each entry as `history` would list it. */
    listed: () => [...list.entries()].map(({ line }, offset) => `${list.numbering.numberAt(offset)} ${line}`),
    foreign: () => linesOf(mirror.foreign.entries()),
  };
}

describe('loading', () => {
  test('the first page already has its final numbers', () => {
    const { mirror, listed } = setUp();
    mirror.takePage({ entries: [c, d], older: 2 });
    expect(listed()).toEqual(['3 c', '4 d']);
    mirror.takePage({ entries: [a, b], older: 0 });
    expect(listed()).toEqual(['1 a', '2 b', '3 c', '4 d']);
  });

  test('a line that was entered meanwhile comes last, and only once', () => {
    const { list, mirror, listed } = setUp();
    list.append([c]);
    mirror.takePage({ entries: [a, b, c], older: 0 });
    expect(listed()).toEqual(['1 a', '2 b', '3 c']);
  });

  test('a full list keeps the newest entries and wants no more pages', () => {
    const { mirror, listed } = setUp({ capacity: 2 });
    mirror.takePage({ entries: [b, c, d], older: 1 });
    expect(listed()).toEqual(['1 c', '2 d']);
    expect(mirror.wantsPages).toBe(false);
  });

  test('numbers that were shown are not changed by a late page', () => {
    const { list, mirror, listed, foreign } = setUp();
    list.append([c]);
    mirror.numbersArePinned = true;
    mirror.takePage({ entries: [a, b], older: 0 });
    expect(listed()).toEqual(['1 c']);
    expect(foreign()).toEqual(['a', 'b']);
  });

  test('a late page does not bring back a deleted entry', () => {
    const { mirror, listed } = setUp();
    mirror.follow({ type: 'remove', ids: [a.id] });
    mirror.takePage({ entries: [a, b], older: 0 });
    expect(listed()).toEqual(['1 b']);
  });

  test('a late page does not refill a cleared history', () => {
    const { list, mirror, listed } = setUp();
    list.write([]);
    mirror.takePage({ entries: [a], older: 0 });
    expect(listed()).toEqual([]);
  });
});

describe('changes from other tabs', () => {
  test('new lines are kept apart until they are merged', () => {
    const { mirror, listed, foreign } = setUp({ loaded: [a] });
    mirror.follow({ type: 'append', entries: [b] });
    expect([listed(), foreign()]).toEqual([['1 a'], ['b']]);
    mirror.mergeForeign();
    expect([listed(), foreign()]).toEqual([['1 a', '2 b'], []]);
  });

  test.each([1, 50])('the echo of %i lines from this tab is ignored', (length) => {
    const entries = Array.from({ length }, (_, id) => ({ line: 'own', id: 100 + id }));
    const { mirror, foreign } = setUp({ loaded: entries });
    mirror.follow({ type: 'append', entries: [...entries, a] });
    expect(foreign()).toEqual(['a']);
  });

  test('a deletion leaves the other numbers alone', () => {
    const { mirror, listed } = setUp({ loaded: [a, b, c] });
    mirror.follow({ type: 'remove', ids: [b.id] });
    expect(listed()).toEqual(['1 a', '3 c']);
  });

  test('an update applies unless this tab has a pending one', () => {
    const { list, mirror, listed } = setUp({ loaded: [a, b] });
    list.update({ ...a, line: 'ours' });
    for (const entry of [a, b]) mirror.follow({ type: 'update', entry: { ...entry, line: 'theirs' } });
    expect(listed()).toEqual(['1 ours', '2 theirs']);
  });

  test('an update from a tab that knows no folders and durations leaves them', () => {
    const ran = { ...a, cwd: '/a', duration: 5 };
    const { list, mirror } = setUp({ loaded: [ran] });
    mirror.follow({ type: 'update', entry: { ...a, data: 1 } });
    expect(list.get(0)).toEqual({ ...ran, data: 1 });
    mirror.follow({ type: 'update', entry: { ...a, duration: 7 } });
    expect(list.get(0)).toEqual({ ...a, duration: 7 });
  });

  test('clearing the history spares a line that is not stored yet', () => {
    const { list, mirror, listed, foreign } = setUp({ loaded: [a] });
    mirror.follow({ type: 'append', entries: [b] });
    list.append([c]);
    mirror.follow({ type: 'write', ids: [] });
    expect([listed(), foreign()]).toEqual([['2 c'], []]);
  });
});

describe('catching up', () => {
  test('missed additions and deletions are applied', () => {
    const { mirror, listed, foreign } = setUp({ loaded: [a, b, c] });
    mirror.startCatchUp()([b, c, d], false);
    expect([listed(), foreign()]).toEqual([['2 b', '3 c'], ['d']]);
  });

  test('entries that were trimmed from the store stay, and deleted ones go', () => {
    const { mirror, listed } = setUp({ loaded: [a, b, c, d] });
    mirror.startCatchUp()([b, d], true);
    expect(listed()).toEqual(['1 a', '2 b', '4 d']);
  });

  test('old entries that did not fit in memory do not count as new', () => {
    const { mirror, foreign } = setUp({ loaded: [b, c], capacity: 2 });
    mirror.startCatchUp()([a, b, c, d], false);
    expect(foreign()).toEqual(['d']);
  });

  test("pending lines and the host's own are not expected in the store", () => {
    const { list, mirror } = setUp({ loaded: [a, b], hostIds: [a.id] });
    list.append([c]);
    mirror.startCatchUp()([], false);
    expect(linesOf(list.entries())).toEqual(['a', 'c']);
  });

  test.each([{ cwd: '/b' }, { duration: 7 }, { time: 2 }])('a missed repeat with %o is applied', (change) => {
    const ran = { ...a, time: 1, cwd: '/a', duration: 5 };
    const { list, mirror } = setUp({ loaded: [ran] });
    mirror.startCatchUp()([{ ...ran, ...change }], false);
    expect(list.get(0)).toEqual({ ...ran, ...change });
  });

  test('a missed update is applied', () => {
    const { mirror, listed } = setUp({ loaded: [a, b] });
    mirror.startCatchUp()([{ ...a, line: 'A' }, b], false);
    expect(listed()).toEqual(['1 A', '2 b']);
  });

  test.each([
    ['deleted', (list) => list.remove(0), ['b']],
    ['cleared', (list) => list.write([]), []],
    ['replaced', (list) => list.update({ ...a, line: 'A' }), ['A', 'b']],
  ])('what is %s during the read does not come back', (_, change, lines) => {
    const { list, mirror } = setUp({ loaded: [a, b] });
    const finish = mirror.startCatchUp();
    change(list);
    finish([a, b], false);
    expect(linesOf(mirror.entries())).toEqual(lines);
  });
});
