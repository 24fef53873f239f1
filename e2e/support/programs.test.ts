import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { onPath } from './programs.js';

test('a program that is there but does not run counts as missing', () => {
  const folder = mkdtempSync(join(tmpdir(), 'history-terminal-'));
  onTestFinished(() => (vi.unstubAllEnvs(), rmSync(folder, { recursive: true })));
  for (const [name, status] of Object.entries({ shim: 127, real: 0 }))
    writeFileSync(join(folder, name), `#!/bin/sh\nexit ${status}\n`, { mode: 0o755 });
  vi.stubEnv('PATH', folder);
  expect([onPath('shim'), onPath('shim', 'real')]).toEqual([undefined, join(folder, 'real')]);
});
