import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { lacking, startProxy, startServer } from '../../../e2e/shell/servers.js';
import { newTerminal, rig, until } from '../../addon/testing.js';
import { screenText } from '../../output/screen-text.js';
import * as library from './index.js';

vi.stubGlobal('WebSocket', WebSocket);

/** A test that is skipped, and says so, where a program is missing. */
export function testWith(programs, name, work) {
  const reason = lacking(...programs);
  if (reason) test.skip(`${name} (${reason})`, work);
  else test(name, work);
}

/** Starts a server, with a proxy in front of it. `open` gives a new terminal that uses it. */
export async function serve(kind, command, { roundTripMs, ...options } = {}) {
  const server = await startServer(kind, command, options);
  const proxy = await startProxy(server.port, roundTripMs);
  onTestFinished(() => (proxy.close(), server.close()));
  const transport = library[kind](server.urlAt(proxy.port), server.login);
  return {
    ...server,
    drop: proxy.drop,
    open: (wrap = (same) => same) => open(wrap(transport)),
    openPlain: (other = transport) => openPlain(other),
  };
}

/** xterm.js alone, as in ttyd's own page. */
async function openPlain(transport) {
  const terminal = newTerminal({ cols: 80, rows: 24 });
  const closing = new AbortController();
  onTestFinished(() => (closing.abort(), terminal.dispose()));
  const early = [];
  let send = (keys) => early.push(keys);
  terminal.onData((keys) => send(keys));
  const write = (data) => new Promise((parsed) => terminal.write(data, parsed));
  send = (await transport({ cols: 80, rows: 24, signal: closing.signal, write, close() {} })).write;
  early.forEach(send);
  const screen = () => screenText(terminal);
  return {
    terminal,
    screen,
    press: (...keys) => keys.forEach((key) => terminal.input(key)),
    shows: (pattern) => until(() => expect(screen()).toMatch(pattern)),
    hangUp: () => closing.abort(),
  };
}

export function open(transport) {
  const term = rig({ cols: 80, rows: 24, backend: undefined });
  const { addon, terminal, screen } = term;
  const results = [];
  addon.addEventListener('ht-done', ({ detail }) => results.push(detail));
  return {
    ...term,
    results,
    ready: addon.use(library.shell(transport)),
    run: (line) => addon.run(line),
    output: async (line) => (await addon.run(line)).output,
    press: (...keys) => keys.forEach((key) => terminal.input(key)),
    shows: (pattern) => until(() => expect(screen()).toMatch(pattern)),
    hangUp: () => addon.dispose(),
    history: () => [...addon.history].map(({ line }) => line),
  };
}

/** A server, and a terminal that has connected to it. */
export async function connected(kind, command, options) {
  const server = await serve(kind, command, options);
  const term = server.open();
  await term.ready;
  return { ...term, server };
}
