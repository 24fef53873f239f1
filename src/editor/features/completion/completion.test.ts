import { describe, expect, test } from 'vitest';
import { Driver, edited } from '../../testing.js';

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
    ['a walk is one undo step', keys`\t\t\t\t\t\C-_`, 'f(item‸)'],
    ['Alt+* inserts all', keys`\e*`, `f(${items.join(' ')}‸)`],
  ])('%s', (_, pressed, after) => {
    expect(edited('f(i‸)', pressed, offering(items))).toBe(after);
  });

  test('the common prefix ends between graphemes', () => {
    expect(edited('f(‸', keys`\t`, offering(['x👍🏻', 'x👍🏿']))).toBe('f(x‸');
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
