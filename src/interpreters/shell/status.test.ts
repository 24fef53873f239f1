import { existsSync, mkdirSync, readFileSync, realpathSync, rmdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { FISH_3 } from '../../../e2e/shell/servers.js';
import { until } from '../../addon/testing.js';
import { connected, serve, testWith } from './testing.js';

const ODD = `a 'b' \\c!d $e %41 日本`;

function detailsOf(addon, type) {
  const details = [];
  addon.addEventListener(type, ({ detail }) => details.push(...Object.values(detail)));
  return details;
}

async function reconnect(term, keys = '\r') {
  term.server.drop();
  await term.shows(/reconnect\. $/);
  term.press(keys);
  await until(() => expect([term.addon.connection, term.addon.waitsFor]).toEqual(['open', 'line']));
}

describe.each(['bash', 'zsh', FISH_3, 'fish'])('%s', (shell) => {
  const it = (name, work) => testWith(['ttyd', shell], name, work);

  it('tells its folder, and each result has the one that it started in', async () => {
    const term = await connected('ttyd', shell);
    const home = realpathSync(term.server.home);
    const folders = detailsOf(term.addon, 'ht-cwd');
    mkdirSync(join(home, ODD));
    const results = await Promise.all(
      ['cd a*', String.raw`printf '\e]7;file://far/away\a'`, 'true'].map(term.run),
    );
    expect(results.map(({ cwd }) => cwd)).toEqual([home, join(home, ODD), join(home, ODD)]);
    expect(folders.slice(-3)).toEqual([join(home, ODD), '/away', join(home, ODD)]);
  });

  it('starts in the old folder after a lost connection, and leaves no trace of that', async () => {
    const term = await connected('ttyd', shell);
    const folder = join(realpathSync(term.server.home), ODD);
    mkdirSync(folder);
    await term.run('cd a*');
    const folders = detailsOf(term.addon, 'ht-cwd');
    await reconnect(term, '\rtouch here\r');
    await until(() => expect(term.results).toHaveLength(2));
    expect(folders).toEqual([]);
    expect(readFileSync(join(folder, 'here'), 'utf8')).toBe('');
    expect(term.screen()).toMatch(/reconnect\. \n(?:[^\n]*\n)?[^\n]*日本 \$ touch here\n[^\n]*日本 \$ $/);
    expect(term.screen() + (await term.output('history | cat'))).not.toContain('builtin');
    expect(term.history()).toEqual(['cd a*', 'touch here', 'history | cat']);
  });

  it('runs nothing that was typed ahead if that folder is gone', async () => {
    const term = await connected('ttyd', shell);
    await term.run('mkdir build; cd build');
    rmdirSync(join(term.server.home, 'build'));
    await reconnect(term, '\rrm -r *\r');
    await until(() => expect(term.addon.line.text).toMatch(/^rm -r \*/));
    expect(term.screen()).toMatch(/cd.*build/s);
    expect(term.results).toHaveLength(1);
    expect(term.addon.cwd).toBe(realpathSync(term.server.home));
  });
});

testWith(['ttyd', 'bash'], 'a shell that has exited is followed by one in the first folder', async () => {
  const term = await connected('ttyd', 'bash');
  await term.run('cd /; exit');
  await term.shows(/reconnect\. $/);
  term.press('\r');
  await term.shows(/\n~ \$ $/);
  expect(term.addon.cwd).toBe(realpathSync(term.server.home));
});

testWith(
  ['ttyd', 'bash'],
  'a shell that is slow to start gets to the old folder before any line @slow',
  async () => {
    const term = await connected('ttyd', 'bash', { rc: '[ -e build ] && sleep 6' });
    await term.run('mkdir build; cd build');
    await reconnect(term, '\rpwd\r');
    await until(() => expect(term.results[1]?.output).toMatch(/\/build\n$/));
  },
);

testWith(
  ['ttyd', 'bash'],
  'so does a shell behind a login, and what was typed ahead waits as text',
  async () => {
    const term = await connected('ttyd', 'bash', { rc: '[ -e build ] && read -rp "login: " name' });
    await term.run('mkdir build; cd build');
    term.server.drop();
    await term.shows(/reconnect\. $/);
    term.press('\rtouch never\r');
    await term.shows(/login: $/);
    expect(term.addon.cwd).toBe(null);
    term.press('ada\r');
    await term.shows(/~\/build \$ touch never/);
    expect(await term.output('echo $name; ls')).toBe('ada\n');
  },
);

testWith(['ttyd', 'bash'], 'a line can be run as soon as the connection is open again', async () => {
  const term = await connected('ttyd', 'bash');
  term.addon.addEventListener(
    'ht-connection',
    ({ detail }) => detail.connection === 'open' && term.run('echo hi'),
  );
  await reconnect(term);
  await until(() => expect(term.results).toMatchObject([{ output: 'hi\n' }]));
});

testWith(['ttyd', 'bash'], 'Ctrl+C gives up a reconnection, and Enter tries again', async () => {
  const term = await connected('ttyd', 'bash', { rc: '[ -e slow ] && rm slow && sleep 60' });
  await term.run('touch slow');
  term.server.drop();
  await term.shows(/reconnect\. $/);
  term.press('\r');
  await until(() => expect(existsSync(join(term.server.home, 'slow'))).toBe(false));
  term.press('\x03');
  await term.shows(/\nReconnecting was cancelled\.\nPress Enter to reconnect\. $/);
  term.press('\r');
  await term.shows(/\n~ \$ $/);
});

testWith(['ttyd', 'bash'], 'the connection tells each of its states', async () => {
  const server = await serve('ttyd', 'bash');
  let attempts = 0;
  const term = server.open(
    (transport) => (host) => (++attempts === 2 ? Promise.reject('No route.') : transport(host)),
  );
  const states = detailsOf(term.addon, 'ht-connection');
  await term.ready;
  server.drop();
  for (const sign of [/lost.*reconnect\. $/s, /No route.*reconnect\. $/s]) {
    await term.shows(sign);
    expect(term.addon.connection).toBe('closed');
    term.press('\r');
  }
  await until(() => expect(term.addon.waitsFor).toBe('line'));
  await term.addon.use(null);
  expect(states).toEqual([
    'connecting',
    'open',
    'closed',
    'connecting',
    'closed',
    'connecting',
    'open',
    null,
  ]);
  expect(term.addon.cwd).toBe(null);
});

describe.each(['bash', 'zsh', 'fish'])('a terminal of terminado with %s', (shell) => {
  const it = (name, work) => testWith(['terminado', shell], name, work);
  const wait = `sh -c 'until [ -e go ]; do sleep 0.01; done'`;
  const wordsOn = (term) => term.screen().match(/\b[A-Z]{3,}\b/g);

  it('shows after a lost connection what was missed, and nothing twice', async () => {
    const term = await connected('terminado', shell);
    term.press(`echo one | tr a-z A-Z; ${wait}; echo two | tr a-z A-Z | tee log\r`);
    await term.shows(/ONE$/);
    term.server.drop();
    await term.shows(/reconnect\. $/);
    writeFileSync(join(term.server.home, 'go'), '');
    await until(() => expect(readFileSync(join(term.server.home, 'log'), 'utf8')).toBe('TWO\n'));
    term.press('\r');
    await term.shows(/\nTWO\n~ \$ $/);
    expect(wordsOn(term)).toEqual(['ONE', 'TWO']);
  });

  it('shows what was missed, though that ends as the screen does', async () => {
    const term = await connected('terminado', shell);
    term.press(`seq 400; ${wait}; echo x | tr a-z A-Z; seq 400; touch log; read line\r`);
    await term.shows(/\n400$/);
    term.server.drop();
    await term.shows(/reconnect\. $/);
    writeFileSync(join(term.server.home, 'go'), '');
    await until(() => readFileSync(join(term.server.home, 'log')));
    term.press('\r');
    await term.shows(/reconnect\. \nX\n1\n2\n/);
  });

  it('does not repeat what a job has printed at the prompt', async () => {
    const term = await connected('terminado', shell);
    await term.run(`sh -c '(until [ -e go ]; do sleep 0.01; done; echo job | tr a-z A-Z) &'`);
    writeFileSync(join(term.server.home, 'go'), '');
    await term.shows('JOB');
    await reconnect(term);
    await term.run('echo next | tr a-z A-Z');
    expect(wordsOn(term)).toEqual(['JOB', 'NEXT']);
    expect(term.screen()).toMatch(/reconnect\. \n~ \$ echo next/);
  });
});
