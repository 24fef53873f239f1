/** Pyodide's npm package has no matplotlib, so the backend runs under the machine's Python. */
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';

const hasMatplotlib = spawnSync('python3', ['-c', 'import matplotlib']).status === 0;

/** Imports the package without its start, which needs Pyodide. The terminal prints each bundle as a row. */
const PRELUDE = `
import sys, types
def module(name, **members):
    sys.modules[name] = types.ModuleType(name)
    vars(sys.modules[name]).update(members)
module("_terminal_repl", __path__=[sys.argv[1]])
module("_terminal", terminal=types.SimpleNamespace(display=print))
module("pyodide.ffi", can_run_sync=None, run_sync=None)
from _terminal_repl import displays
displays.install()
import matplotlib.pyplot as plt
`;

/** What the code prints and displays. A picture is given by its shape. */
function rowsOf(code) {
  const folder = fileURLToPath(new URL('repl', import.meta.url));
  const printed = execFileSync('python3', ['-B', '-W', 'error::UserWarning', '-c', PRELUDE + code, folder], {
    encoding: 'utf8',
  });
  return printed
    .trimEnd()
    .split('\n')
    .map((row) => {
      if (!row.startsWith('{')) return row;
      const { 'image/png': base64, ...others } = JSON.parse(row);
      const png = Buffer.from(base64, 'base64');
      expect(png.toString('latin1', 1, 4)).toBe('PNG');
      return { shape: png.readUInt32BE(16) > png.readUInt32BE(20) ? 'wide' : 'tall', ...others };
    });
}

describe.skipIf(!hasMatplotlib && !process.env.CI)('matplotlib', { timeout: 120_000 }, () => {
  test('plt.show() displays the figures in order, without a text, and closes them', () => {
    const code = `
for size in (4, 2), (2, 4):
    plt.figure(figsize=size).gca().plot([1, 2])
plt.figure(1)
plt.show()
print(plt.get_fignums())
plt.show()`;
    expect(rowsOf(code)).toEqual([{ shape: 'wide' }, { shape: 'tall' }, '[]']);
  });

  test('fig.show() and a figure as a value display it, and leave it open', () => {
    const code = `
figure = plt.figure()
sys.displayhook(figure)
figure.gca().plot([1, 2])
figure.show()
sys.displayhook(figure)
print(plt.get_fignums())`;
    expect(rowsOf(code)).toEqual([
      '<Figure size 640x480 with 0 Axes>',
      { shape: 'wide' },
      { shape: 'wide', 'text/plain': '<Figure size 640x480 with 1 Axes>\n' },
      '[1]',
    ]);
  });

  test('a figure that cannot be drawn does not stop later ones', () => {
    const code = `
plt.title("$^$")
try:
    plt.show()
except ValueError:
    print("failed")
plt.plot([1, 2])
plt.show()`;
    expect(rowsOf(code)).toEqual(['failed', { shape: 'wide' }]);
  });
});
