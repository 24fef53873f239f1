import { expect, onTestFinished, vi } from 'vitest';
import { until } from '../../../addon/testing.js';
import { open, serve, testWith } from '../testing.js';
import { jupyter } from './jupyter.js';
import { terminado } from './terminado.js';

testWith(
  ['jupyter', 'bash'],
  'Jupyter: the same terminal after a reload, and never that of another client',
  async () => {
    const items = new Map();
    const storage = {
      getItem: (key) => items.get(key) ?? null,
      setItem: items.set.bind(items),
      removeItem: items.delete.bind(items),
    };
    vi.stubGlobal('sessionStorage', storage);
    onTestFinished(() => delete globalThis.sessionStorage);
    const server = await serve('jupyter', 'bash');
    const base = server.urlAt().replace('ws', 'http');
    const api = async (method) => (await fetch(`${base}api/terminals?token=secret`, { method })).json();

    await expect(open(jupyter(base, { token: 'wrong' })).ready).rejects.toThrow(
      `cannot connect to ${base}api/terminals: Jupyter has refused the token`,
    );
    await expect(open(jupyter(base)).ready).rejects.toThrow('Jupyter wants a login');
    await expect(open(jupyter(`${base}other`, { token: 'secret' })).ready).rejects.toThrow(
      'there is no Jupyter here',
    );

    const first = open(jupyter(`${base}lab?token=secret`));
    await first.run('name=first');
    const beside = open(jupyter(base, { token: 'secret' }));
    expect(await beside.output('echo "[$name]"')).toBe('[]\n');
    await beside.run('exit');
    first.hangUp();
    const reloaded = open(jupyter(base, { token: 'secret' }));
    expect(await reloaded.output('echo "[$name]"')).toBe('[first]\n');

    const [{ name }] = await api('GET');
    const socketOf = (terminal) => terminado(`${base}terminals/websocket/${terminal}`, { token: 'secret' });
    const lab = await server.openPlain(socketOf(name));
    lab.press('echo "in lab, $name"\r');
    await lab.shows(/\nin lab, first\n~ \$ $/);
    await reloaded.shows(/\nin lab, first\n~ \$ $/);

    await reloaded.run('exit');
    await reloaded.shows(/reconnect\. $/);
    const other = await server.openPlain(socketOf((await api('POST')).name));
    other.press('name=other\r');
    await other.shows(/name=other\n.*\$ $/);
    reloaded.press('\r');
    await until(() => expect(reloaded.addon.waitsFor).toBe('line'));
    expect(await reloaded.output('echo "[$name]"')).toBe('[]\n');
  },
);
