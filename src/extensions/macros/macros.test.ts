import { expect, test } from 'vitest';
import { Driver } from '../../editor/testing.js';

const keys = String.raw;

test.each(['build', 'a\tb\nc'])('a macro repeats the paste %j as text', (text) => {
  const driver = new Driver().type(keys`\C-x(rm /tmp/`).paste(text);
  expect(driver.type(keys`\r\C-x)\C-xe`).accepted).toEqual([`rm /tmp/${text}`, `rm /tmp/${text}`]);
});

test.each([
  ['a search', keys`\C-r`, keys`\r`],
  ['a search for a whole text', keys`\ep`, keys`\r\r`],
  ['the history list', keys`\C-xr`, keys`\r\r`],
])('a macro repeats a paste into %s', (_, open, submit) => {
  const driver = new Driver({ history: ['ls', 'make', 'pwd'] }).type(keys`\C-x(${open}`).paste('mak');
  expect(driver.type(keys`${submit}\C-x)cd\r\C-xe`).accepted).toEqual(['make', 'cd', 'make']);
});
