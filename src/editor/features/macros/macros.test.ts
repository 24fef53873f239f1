import { expect, test } from 'vitest';
import { Driver } from '../../testing.js';

const keys = String.raw;

test.each(['build', 'a\tb\nc'])('a macro repeats the paste %j as text', (text) => {
  const driver = new Driver().type(keys`\C-x(rm /tmp/`).paste(text);
  expect(driver.type(keys`\r\C-x)\C-xe`).accepted).toEqual([`rm /tmp/${text}`, `rm /tmp/${text}`]);
});
