import { onTestFinished, vi } from 'vitest';
import { loadAll, LoadError, OnDemand } from './on-demand.js';

/** Makes all code that loads on demand missing again. Each load then waits for `arrive(name)`, and fails if that throws. */
export async function unloadAll(arrive) {
  const { load } = OnDemand.prototype;
  const spy = vi.spyOn(OnDemand.prototype, 'load').mockImplementation(load);
  spy.mockClear();
  await loadAll();
  for (const code of spy.mock.contexts) code.module = undefined;
  spy.mockImplementation(async function () {
    if (!this.module) await arrive(this.name);
    return load.call(this);
  });
  onTestFinished(() => (spy.mockRestore(), loadAll()));
}

/** A network that holds each load until it is `up`, or fails it while it is `down`. */
export async function newNetwork(state = 'held') {
  const waiting = [];
  await unloadAll(async (name) => {
    if (state === 'held') await new Promise((resolve) => waiting.push(resolve));
    if (state === 'down') throw new LoadError(`cannot load ${name}`);
  });
  return {
    set(next) {
      state = next;
      for (const resolve of waiting.splice(0)) resolve();
    },
  };
}
