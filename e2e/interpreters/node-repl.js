/** Node's own prompt, to compare ours with. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';

const PROMPT = '<prompt>';

/** A line that has this statement is interrupted once it has printed. */
export const READY = "console.log('ready')";
/** An interrupt inside Node's `console.log` would leave its stream stuck. */
const READY_IN_NODE = "fs.writeSync(1, 'ready\\n')";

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
  const node = spawn(
    process.execPath,
    ['--eval', feed(lines.map((line) => line.replace(READY, READY_IN_NODE)))],
    { env: {}, timeout: 60_000, killSignal: 'SIGKILL' },
  );
  let all = '';
  node.stdout.setEncoding('utf8').on('data', (text) => {
    all += text;
    if (!all.endsWith('ready\n')) return;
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
    .replace(/\[?Error.*(: Script execution .*`SIGINT`)[^]*/, 'Error$1\n');
