/** Node's own prompt, to compare ours with. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';

const PROMPT = '<prompt>';

/** A line that prints this row is interrupted. */
export const READY = 'ready';

const feed = (lines) => `{
  const lines = ${JSON.stringify(lines)}, input = new (require('stream').PassThrough)();
  const output = new (require('stream').Writable)({ write(text, _, done) {
    process.stdout.write(text);
    if (String(text) === '${PROMPT}') setTimeout(() => (lines.length ? input.write(lines.shift() + '\\n') : process.exit()));
    done();
  } });
  const repl = require('repl').start({ prompt: '${PROMPT}', input, output, useGlobal: true, breakEvalOnSigint: true });
  // On a terminal, Ctrl+C during an await comes as a key.
  process.stdin.on('data', () => repl.emit('SIGINT'));
}`;

/** What Node prints for each line. */
export async function inNode(lines) {
  const node = spawn(process.execPath, ['--eval', feed(lines)], { env: {} });
  let all = '';
  node.stdout.setEncoding('utf8').on('data', (text) => {
    all += text;
    if (!all.endsWith(`${READY}\n`)) return;
    if (lines[all.split(PROMPT).length - 2].includes('await')) node.stdin.write('\x03');
    else node.kill('SIGINT');
  });
  await once(node, 'close');
  return all.split(PROMPT).slice(1, -1);
}

/** Leaves out frames, which name files, and what Node adds to a long message and to Ctrl+C's. */
export const comparable = (output) =>
  output
    .replace(/\n +at .*?( \{)?$/gm, '$1')
    .replace(/^Uncaught:\n/m, 'Uncaught ')
    .replace(/ \[ERR_SCRIPT_EXECUTION_INTERRUPTED\](.*?)(?: \{\n.*\n\})?$/m, '$1');
