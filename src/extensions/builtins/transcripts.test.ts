import { expect, test } from 'vitest';
import { correctedCases } from '../../history/testing.js';
import { shellWords } from '../../shell-syntax/scan.js';
import { shell } from './testing.js';

function echo(line) {
  const [command, ...words] = shellWords(line) ?? [];
  return command === 'echo' ? `${words.join(' ')}\n` : undefined;
}

test.each(correctedCases('transcripts-bash'))(
  'answers as bash does: %#',
  async ({ settings, lines, want }) => {
    const { run } = shell([], {
      backend: echo,
      historyControl: settings.control ?? '',
      historyIgnore: settings.ignore,
      historySize: settings.size,
    });
    const outputs = [];
    for (const line of lines) outputs.push((await run(line)).output);
    expect(outputs).toEqual(want);
  },
);
