/** Reads, runs and compares transcripts, and expects the verdict of Python's own doctest. */
import { spawnSync } from 'node:child_process';
import { beforeAll, describe, expect, test } from 'vitest';
import { readTranscript } from '../../example/reading/transcript.js';
import { driftOf } from './drift.js';

const JUDGE = `
import contextlib, doctest, io, json, sys, traceback

def passes(text):
    test = doctest.DocTestParser().get_doctest(text, {"__name__": "__main__"}, "", "", 0)
    with contextlib.redirect_stderr(io.StringIO()):
        return not doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(test, out=len).failed

class Both(io.StringIO):
    def write(self, text):
        self.output.write(text)
        return super().write(text)

def run(line, names):
    stdout, code = Both(), 0
    stdout.output = output = io.StringIO()
    with contextlib.redirect_stdout(stdout), contextlib.redirect_stderr(output):
        try:
            if not all(row.startswith("#") for row in line.splitlines()):
                exec(compile(line + "\\n", "<python-input-0>", "single"), names)
        except SystemExit as error:
            code = error.code
        except Exception as error:
            code = 1
            traceback.print_exception(error.with_traceback(error.__traceback__.tb_next))
    return {"output": output.getvalue(), "stdout": stdout.getvalue(), "exitCode": code}

def judge(text, lines):
    names = {"__name__": "__main__"}
    return {"passes": passes(text), "endings": [run(line, names) for line in lines]}

print(json.dumps([judge(*case) for case in json.load(sys.stdin)]))`;

const HEADER = 'Traceback (most recent call last):';
const CHAIN = '>>> try: 1 / 0\n... except Exception as e: raise KeyError(1) from e';
const NOTED = '>>> e = OSError("a\\nb")\n>>> e.add_note("c")\n>>> raise e';

const TRANSCRIPTS = [
  '>>> 1 + 1\n2',
  '>>> 1 + 1\n3',
  '>>> 1 + 1',
  '>>> 1\n1\n\n# Prose.\n>>> 2\n2',
  '>>> # One\n... 1\n1\n>>> # Two\n>>> if 1: 2\n...\n2',
  '>>> 1 # doctest: -ELLIPSIS\n...\n1',
  '>>> 1 == 1\n1',
  '>>> 1 == 1 # doctest: +DONT_ACCEPT_TRUE_FOR_1\n1',
  '>>> 1\nTrue',
  ">>> 'é€'\n'\\xe9\\u20ac'",
  '>>> print("a\\n\\nb")\na\n<BLANKLINE>\nb',
  '>>> print("a\\n\\nb") # doctest: +DONT_ACCEPT_BLANKLINE\na\n<BLANKLINE>\nb',
  '>>> print("<BLANKLINE>")\n<BLANKLINE>',
  '>>> print("a ")\na ...',
  '>>> [1, 2, 3]\n[1, ...]',
  '>>> [1, 2, 3] # doctest: -ELLIPSIS\n[1, ...]',
  '>>> [1, 2] # doctest: +NORMALIZE_WHITESPACE\n[1,\n   2]',
  '>>> [1, 2] # doctest: +NORMALIZE_WHITESPACE\n[1,2]',
  '>>> "# doctest: +NORMALIZE_WHITESPACE"\n\'#  doctest: +NORMALIZE_WHITESPACE\'',
  '>>> 1 # doctest: +SKIP\n2',
  '>>> import sys\n>>> print("careful", file=sys.stderr)',
  `>>> int("")\n${HEADER}\n    ...\nValueError: invalid ...`,
  `>>> {}[1]\n${HEADER}\nKeyError: 1`,
  `>>> {}[1]\n${HEADER}\n... and so on\nKeyError: 1`,
  '>>> {}[1]\nTraceback (innermost last):\n  File "<stdin>", line 9, in ?\nKeyError: 1',
  `>>> {}[1]\n${HEADER}\n  ...\nKeyError: 2`,
  `>>> {}[1]\n${HEADER}\n  ...\nIndexError: 1`,
  `>>> {}[1] # doctest: +IGNORE_EXCEPTION_DETAIL\n${HEADER}\nsome.KeyError: 2`,
  `>>> {}[1] # doctest: +IGNORE_EXCEPTION_DETAIL\n${HEADER}\nIndexError: 1`,
  '>>> print("a") or {}[1]\na...',
  `>>> print("a") or {}[1]\n${HEADER}\nKeyError: 1`,
  `>>> print("KeyError: 1")\n${HEADER}\nKeyError: 1`,
  `>>> import sys\n>>> print("${HEADER}\\nKeyError: 1", file=sys.stderr)\n${HEADER}\nKeyError: 1`,
  `>>> print("${HEADER}\\nKeyError: 1")\n${HEADER}\nKeyError: 1`,
  `${CHAIN}\n${HEADER}\nKeyError: 1`,
  `${CHAIN}\n${HEADER}\nZeroDivisionError: ...`,
  `${NOTED}\n${HEADER}\nOSError: a\nb\nc`,
  `${NOTED}\n${HEADER}\nOSError: a\nb`,
  `>>> 1 +\n${HEADER}\nSyntaxError: invalid syntax`,
  `>>> prnt\n${HEADER}\nNameError: name 'prnt' is not defined`,
  `>>> raise ExceptionGroup("g", [OSError()])\n${HEADER}\nExceptionGroup: g (1 sub-exception)`,
  `>>> raise SystemExit(3)\n${HEADER}\nSystemExit: 3`,
  `>>> raise SystemExit(3)\n${HEADER}\nSystemExit: 4`,
];

const hasPython = spawnSync('python3', ['-c', 'ExceptionGroup']).status === 0;
if (!hasPython)
  console.warn('Skipped unless in CI: the comparison with doctest needs python3, 3.11 or later.');

describe.skipIf(!hasPython && !process.env.CI)('against real doctest', () => {
  const commandsOf = (text) => readTranscript(text, { language: 'python' });
  let verdicts;
  beforeAll(() => {
    const input = JSON.stringify(TRANSCRIPTS.map((text) => [text, commandsOf(text).map(({ line }) => line)]));
    verdicts = JSON.parse(spawnSync('python3', ['-c', JUDGE], { input, encoding: 'utf8' }).stdout);
  });

  test.each(TRANSCRIPTS)('%j', (text) => {
    const { passes, endings } = verdicts[TRANSCRIPTS.indexOf(text)];
    const drifts = commandsOf(text).flatMap(
      (command, index) => driftOf({ ...command, ...endings[index], language: 'python' }) ?? [],
    );
    expect(drifts.length === 0, drifts.join('\n')).toBe(passes);
  });
});
