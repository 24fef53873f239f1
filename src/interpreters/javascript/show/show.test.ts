import { expect, test } from 'vitest';
import { withoutEscapes } from '../../../escapes/output.js';
import { format } from './index.js';

test("console.log leaves out the prompt's own frames, but none of the user's text", () => {
  const frames = ['f (REPL1:2:30)', 'run (worker.js:1:2)', 'https://a.test/worker.js:3:4', '<anonymous>'];
  const error = Object.assign(new Error('no'), { stack: ['Error: no', ...frames].join('\n    at ') });
  expect(withoutEscapes(format(['Meet\n    at noon\n', error, 'at', 12]))).toBe(
    'Meet\n    at noon\n Error: no\n    at f (REPL1:2) at 12',
  );
});
