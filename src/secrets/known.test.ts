import { expect, test } from 'vitest';
import { rig } from '../addon/testing.js';
import { holdsSecret, learnSecretsIn, unlearnWordsIn } from './index.js';

test.each([
  ['redis-cli -a Zq01first', 'echo !$', 'echo Zq01first'],
  ['mysql -pZq02second', '^mysql^echo', 'echo -pZq02second'],
  ['redis-cli -a swordfish', 'fc -s redis-cli=echo', 'echo -a swordfish'],
])('after %j, the secret that %j moves is still one', async (first, second, moved) => {
  const { addon, lines } = rig();
  expect(holdsSecret(moved)).toBe(false);
  for (const line of [first, second]) await addon.run(line);
  expect([lines.at(-1), holdsSecret(moved)]).toEqual([moved, true]);
});

test('so is one that comes from an entry of an earlier visit', async () => {
  const { addon } = rig();
  for (const line of ['redis-cli -a Zq03third', 'ls']) addon.history.add(line);
  expect(holdsSecret((await addon.run('echo !redis:$')).line)).toBe(true);
});

test('and a masked answer', async () => {
  const { addon, type } = rig();
  const answer = addon.readLine('Password: ', { mask: true });
  await type('Zq04fourth\r');
  expect(holdsSecret(`echo ${await answer}`)).toBe(true);
});

test.each([
  ['POSTGRES_PASSWORD=postgres up', 'psql -U postgres'],
  ['DB_USER=wordpress DB_PASSWORD=wordpress up', 'cd wordpress'],
  ['PGPASSWORD=ls psql', 'ls'],
  ['PGPASSWORD=option psql', 'vim options.ts'],
])('the password of %j is too ordinary a word to spoil %j', (first, second) => {
  learnSecretsIn(first);
  expect(holdsSecret(second)).toBe(false);
});

test('nor is a word that the history has already', async () => {
  const { addon } = rig();
  for (const line of ['cd backend', 'POSTGRES_PASSWORD=backend up']) await addon.run(line);
  expect(holdsSecret('ls backend')).toBe(false);
});

test('keeping a line clears a plain word in it, but not a real password', () => {
  learnSecretsIn('A_PASSWORD=gardens B_PASSWORD=Zq05fifth');
  expect(holdsSecret('cd gardens')).toBe(true);
  unlearnWordsIn('cd gardens Zq05fifth');
  expect(['cd gardens', 'cd Zq05fifth'].map(holdsSecret)).toEqual([false, true]);
});
