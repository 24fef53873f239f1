import { describe, expect, test } from 'vitest';
import { Driver, edited } from '../../editor/testing.js';

const keys = String.raw;
const offering = (items, more) => ({ complete: () => ({ from: 2, items }), ...more });

describe('completion', () => {
  const items = ['item1', 'item2', 'item3', 'item4', 'item5'];

  test.each([
    ['the common prefix comes first', keys`\t`, 'f(item‸)'],
    ['Tab walks the menu', keys`\t\t\t\t`, 'f(item2‸)'],
    ['Shift+Tab starts at its end', keys`\e[Z\e[Z`, 'f(item4‸)'],
    ['Down moves by a row', keys`\t\t\t\e[C\e[B`, 'f(item5‸)'],
    ['and wraps in its column', keys`\t\t\t\e[C\e[B\e[B`, 'f(item2‸)'],
    ['Enter takes the choice, and submits nothing', keys`\t\t\t\r`, 'f(item1‸)'],
    ['typing goes on after the choice', keys`\t\t\t,`, 'f(item1,‸)'],
    ['Ctrl+G drops the choice', keys`\t\t\t\C-g`, 'f(item‸)'],
    ['and so does Ctrl+X Ctrl+G', keys`\t\t\t\C-x\C-g`, 'f(item‸)'],
    ['a walk is one undo step', keys`\t\t\t\t\t\C-_`, 'f(item‸)'],
    ['Alt+* inserts all', keys`\e*`, `f(${items.join(' ')}‸)`],
  ])('%s', (_, pressed, after) => {
    expect(edited('f(i‸)', pressed, offering(items))).toBe(after);
  });

  test('the common prefix ends between graphemes', () => {
    expect(edited('f(‸', keys`\t`, offering(['x👍🏻', 'x👍🏿']))).toBe('f(x‸');
  });

  test.each([null, undefined, 1, {}])('the item %j is reported, and the line stays', (item) => {
    const driver = new Driver(offering([item])).type(keys`f(\t`);
    expect([driver.line, driver.errors]).toEqual(['f(‸', ['a completion needs a text']]);
  });

  test('completion-ignore-case and show-all-if-ambiguous', () => {
    const inputrc = 'set completion-ignore-case on\nset show-all-if-ambiguous on';
    const driver = new Driver(offering(['Makefile', 'make.log'], { inputrc })).type(keys`f(m\t`);
    expect([driver.line, driver.view.panel.selected]).toEqual(['f(Make‸', -1]);
  });

  test('a menu of 10,000 is built once, and wraps at both ends', () => {
    const driver = new Driver(offering(Array.from({ length: 10_000 }, (_, index) => `n${index}`)));
    const { items: shown } = driver.type(keys`f(n\t`).view.panel;
    expect(driver.type(keys`\e[A\e[A`).line).toBe('f(n9996‸');
    expect(driver.type(keys`\e[B\t`).line).toBe('f(n0‸');
    expect(driver.view.panel.items).toBe(shown);
    expect(driver.count('request')).toBe(1);
  });
});

describe('what was typed stays, and the menu opens, unless the common prefix continues it', () => {
  test.each([
    ['log', ['app_log', 'app_x_log'], 'log', true],
    ['log', ['app_log1', 'app_log2'], 'log', true],
    ['fb', ['foo_bar', 'foo_baz'], 'fb', true],
    ['ma', ['Makefile', 'make.log'], 'ma', true],
    ['ma', ['Makefile', 'Makeup'], 'Make', false],
    ['log', ['app_log'], 'app_log', false],
  ])('%s with %j', (typed, items, after, hasMenu) => {
    for (const inputrc of ['', 'set show-all-if-unmodified on']) {
      const driver = new Driver(offering(items, { inputrc })).type(keys`f(${typed}\t`);
      expect([driver.line, 'panel' in driver.view]).toEqual([`f(${after}‸`, hasMenu]);
    }
  });
});

describe('with an inputrc', () => {
  const items = ['Makefile', 'Makeup'];
  const SKIP = 'set skip-completed-text on';
  const MENU = keys`TAB: menu-complete
    "\e[Z": "\e-1\C-i"`;

  test.each([
    [SKIP, ['Makefile'], 'f(Makef‸ile)', keys`\t`, 'f(Makefile‸)'],
    [SKIP, ['Makefile'], 'f(Makef‸izz', keys`\t`, 'f(Makefile‸zz'],
    [SKIP, items, 'f(Ma‸ke', keys`\t`, 'f(Make‸'],
    ['', ['Makefile'], 'f(Makef‸ile', keys`\t`, 'f(Makefile‸ile'],
    [
      'set show-all-if-ambiguous on\nset show-all-if-unmodified off',
      items,
      'f(M‸',
      keys`\t\t`,
      'f(Makefile‸',
    ],
    [MENU, items, 'f(M‸', keys`\e[Z`, 'f(Makeup‸'],
    [MENU, items, 'f(M‸', keys`\t\t\e[Z\C-g`, 'f(M‸'],
    [`${MENU}\nset menu-complete-display-prefix on`, items, 'f(M‸', keys`\t`, 'f(Make‸'],
    [`${MENU}\nset menu-complete-display-prefix on`, items, 'f(M‸', keys`\t\t`, 'f(Makefile‸'],
    ['set editing-mode vi\nset disable-completion on', items, 'f(M‸', '⎋0*l', 'f‸(M'],
    ['C-d: delete-char-or-list', items, 'f(M‸x', keys`\C-d\C-d\t`, 'f(Makefile‸'],
  ])('%j offers %j to %j, then %s', (inputrc, offered, before, pressed, after) => {
    expect(edited(before, pressed, offering(offered, { inputrc }))).toBe(after);
  });
});

describe("the history's words", () => {
  const history = ['git checkout main', 'echo chair "ch x" cheese', 'ls chair'];
  const inputrc = keys`"\C-x/": dabbrev-expand
    TAB: dynamic-complete-history`;

  test.each([
    ['x ch‸zz', keys`\C-x/`, 'x chair‸zz'],
    ['x ch‸', keys`\C-x/`.repeat(3), 'x checkout‸'],
    ['x ch‸', keys`\C-x/`.repeat(4), 'x ch‸'],
    ['x ch‸', keys`\C-x/`.repeat(5), 'x chair‸'],
    ['x ‸', keys`\C-x/`, 'x ls‸'],
    ['x no‸', keys`\C-x/`, 'x no‸'],
    ['a=ma‸', keys`\t`, 'a=main ‸'],
    ['x g‸ y', keys`\t`, 'x git‸ y'],
    ['x ch‸', keys`\t\t\t`, 'x checkout‸'],
  ])('%j, then %s', (before, pressed, after) => {
    expect(edited(before, pressed, { history, inputrc })).toBe(after);
  });
});

test('Enter in a menu with no choice still adds a row inside a block', () => {
  const options = offering(['ab', 'ac'], { indent: () => '' });
  expect(edited('f(a‸\n)', keys`\t\r`, options)).toBe('f(a\n‸\n)');
});
