import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EntryList } from './entry-list.js';
import { BLOCK_SIZE } from './block.js';
import { MATCHERS } from './match.js';

/** What an `EntryList` should do, on a plain array whose items carry their numbers. */
class Model {
  items = [];
  next = 1;
  capacity = 3 * BLOCK_SIZE;

  append(entries) {
    this.items = this.items.concat(entries.map((entry) => ({ ...entry, number: this.next++ })));
    this.items.splice(0, this.items.length - this.capacity);
  }

  remove(offset, count) {
    const removed = this.items.splice(offset, count).length;
    for (const item of this.items.slice(offset)) item.number -= removed;
    this.next -= removed;
  }
}

let lastId = 0;
const fresh = (count) => Array.from({ length: count }, () => ({ id: ++lastId, line: `<${lastId % 997}>` }));

/** Each does one thing to both. `size` may span blocks, and `at` is an offset if the list has any. */
const STEPS = {
  append(list, model, size) {
    const entries = fresh(size);
    list.append(entries);
    model.append(entries);
  },
  eraseDuplicates(list, model) {
    const [entry] = fresh(1);
    list.append([entry], true);
    for (let at; (at = model.items.findIndex(({ line }) => line === entry.line)) >= 0;) model.remove(at, 1);
    model.append([entry]);
  },
  remove(list, model, size, at) {
    list.remove(at, size);
    model.remove(at, size);
  },
  update(list, model, size, at) {
    if (!model.items[at]) return;
    model.items[at].line = `<${size}>`;
    list.update({ id: model.items[at].id, line: `<${size}>` });
  },
  retire(list, model, size, at) {
    const ids = new Set(model.items.slice(at, at + size).map(({ id }) => id));
    const isDeleted = (id) => ids.has(id) && id % 500 > 0;
    list.retire(isDeleted);
    model.items = model.items.filter(({ id }) => !isDeleted(id));
  },
  prepend(list, model, size) {
    const entries = fresh(Math.min(size, model.capacity - model.items.length));
    const first = list.numbering.numberAt(0) - entries.length;
    list.prepend(entries);
    model.items = entries.map((entry, index) => ({ ...entry, number: first + index })).concat(model.items);
  },
  index(list) {
    list.indexOneBlock();
  },
};

function expectSame(list, { items }, at) {
  const row = ({ id, line }, number) => `${number} ${id} ${line}`;
  const rows = Array.from(list.entries(), (entry, offset) => row(entry, list.numbering.numberAt(offset)));
  expect(rows.join()).toBe(items.map((item) => row(item, item.number)).join());
  if (!items[at]) return;
  expect([list.offsetOfId(items[at].id), list.offsetOfNumber(items[at].number)]).toEqual([at, at]);

  const text = `<${at % 997}>`;
  for (const [match, matches] of Object.entries(MATCHERS)) {
    expect([list.find(text, match, 'backward', at), list.find(text, match, 'forward', at)]).toEqual([
      items.findLastIndex(({ line }, offset) => offset <= at && matches(line, text)),
      items.findIndex(({ line }, offset) => offset >= at && matches(line, text)),
    ]);
  }
}

test('behaves as a plain array does', () => {
  const size = fc.oneof(fc.nat(3), fc.nat(2 * BLOCK_SIZE));
  const step = fc.tuple(fc.constantFrom('append', ...Object.keys(STEPS)), size, fc.nat(3 * BLOCK_SIZE));
  const agrees = (steps) => {
    const [list, model] = [new EntryList(), new Model()];
    list.capacity = model.capacity;
    for (const [name, size, place] of steps) {
      STEPS[name](list, model, size, place % (list.length || 1));
      expectSame(list, model, place % (list.length || 1));
    }
  };
  fc.assert(fc.property(fc.array(step, { minLength: 8, maxLength: 16 }), agrees), { seed: 1, numRuns: 40 });
});

test("announces its owner's changes, and not those that follow a store", () => {
  const list = new EntryList();
  const changes = [];
  list.listeners.add((change) => changes.push(change));
  const [a, b, c] = fresh(3);
  list.adopt([a]);
  list.append([b]);
  list.prepend([c]);
  list.retire((id) => id === a.id);
  list.remove(0);
  expect(changes).toEqual([
    { type: 'append', entries: [b], erased: [] },
    { type: 'remove', ids: [c.id] },
  ]);
});
