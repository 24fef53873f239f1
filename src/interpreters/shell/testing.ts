import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { lacking, startProxy, startServer } from '../../../e2e/shell/servers.js';
import { rig, until } from '../../addon/testing.js';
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
  return { ...server, drop: proxy.drop, open: (wrap = (same) => same) => open(wrap(transport)) };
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
