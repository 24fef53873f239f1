import { spawnSync } from 'node:child_process';
import { linesUpTo } from './subjects/shared.js';

let input;

/** The milliseconds that native fzf takes to rank a million lines. */
export function timeFzf(query) {
  input ??= Buffer.from(linesUpTo(1_000_000).reverse().join('\n'));
  const start = performance.now();
  const { error } = spawnSync('fzf', ['--scheme=history', `--filter=${query}`], {
    input,
    stdio: ['pipe', 'ignore', 'inherit'],
  });
  if (error) throw new Error('the rows of the history list need fzf on the path', { cause: error });
  return performance.now() - start;
}
