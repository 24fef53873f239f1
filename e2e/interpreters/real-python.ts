import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT } from '../../scripts/build/entries.js';
import { onPath } from '../support/programs.js';

export const PYTHON = onPath('python3.13');

/** The console behind Python's prompt, without the line editor. A NUL ends each entry's output. */
const CONSOLE = `
import json, linecache, os, signal, sys, termios
from _pyrepl.console import InteractiveColoredConsole
mode = termios.tcgetattr(0)
mode[1] &= ~termios.OPOST
mode[3] &= ~termios.ECHO
termios.tcsetattr(0, termios.TCSANOW, mode)
# Python misses a Ctrl+C that comes just before it blocks, until another signal wakes it.
signal.signal(signal.SIGALRM, lambda *_: None)
signal.setitimer(signal.ITIMER_REAL, 0.5, 0.5)
console = InteractiveColoredConsole({"__name__": "__main__"})
for number, entry in enumerate(json.loads(sys.argv[1])):
    name = f"<python-input-{number}>"
    linecache.cache[name] = (len(entry), None, f"{entry}\\n".splitlines(True), name)
    console.runsource(entry, name)
    sys.__stdout__.flush()
    os.write(1, b"\\0")`;

/**
 * What Python 3.13 prints for each entry, on a terminal of the test page's size.
 * An entry is `[code, keys]`. The keys are sent once the code has printed `go`.
 */
export async function inRealPython(entries) {
  const codes = JSON.stringify(entries.map(([code]) => code));
  const command = [join(ROOT, 'e2e/support/on-pty.py'), '100', '30', PYTHON, '-c', CONSOLE, codes];
  const child = spawn(PYTHON, command, { env: { NO_COLOR: '1' } });
  const unsent = entries.map(([, keys]) => keys);
  let printed = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    const outputs = (printed += text).split('\0');
    const index = outputs.length - 1;
    if (!unsent[index] || !outputs[index].includes('go\n')) return;
    child.stdin.write(`${JSON.stringify(unsent[index])}\n`);
    unsent[index] = undefined;
  });
  await once(child.stdout, 'end');
  return printed.split('\0');
}
