import fc from 'fast-check';

/** Valid scripts of several rows. */
export const { script } = fc.letrec((tie) => {
  const of = (...templates) =>
    fc
      .tuple(fc.constantFrom(...templates), tie('script'), tie('script'), tie('word'))
      .map(([template, a, b, w]) => template.replace(/[ABW]/g, (name) => ({ A: a, B: b, W: w })[name]));
  const depth = { maxDepth: 3, depthIdentifier: 'syntax' };
  return {
    word: fc.oneof(
      depth,
      fc.constantFrom(
        'x',
        'fi',
        'do',
        '{',
        'a#b',
        "'a\n\"('",
        '"a\n\'#"',
        "$'\\'\n'",
        '\\(',
        '${x:-"}\n"}',
        '$#',
        '$((1 << (2\n)))',
        '`a\nb`',
        'a\\\nb',
      ),
      of('$(\nA\n)', '"$( A\n)"', '<(\nA\n)'),
    ),
    script: fc.oneof(
      depth,
      tie('word').map((word) => `echo ${word}`),
      fc.constantFrom(
        'a=(if\n# )\nb)',
        "a # it's (",
        'cat <<E\nif "\nE',
        "cat <<-'E' 2>&1\n\t(\n\tE",
        '((a <\nb))',
        '[[ a < b &&\n(c) ]]',
        'a <<<b',
        'a[1<<2]=$[1<<2]',
        '[[ (a)]]',
        "cat <<$'E'\nE",
        'echo "$$\x7b" a[',
        'cat <<1\na\n1',
        'cat <<E\na\\\nE\nE',
        'echo "$(echo "a\nb")"',
        'a=1',
        '>x',
      ),
      of(
        'A\nB',
        'a |\nB',
        'a &&\n\nB',
        'a; B',
        'a & B',
        'if A\nthen\nB\nelse a; fi',
        'while A\ndo B\ndone >x',
        'for i in W\ndo\nA\ndone',
        'for i do A\ndone',
        'for i\nin W\ndo A\ndone',
        ':\ntime -p {\nA\n}',
        'coproc N {\nA\n}',
        ':\n! {\nA\n}',
        'for ((;;))\ndo A\ndone',
        'case W in\n(a|if)\nA\n;;\nb) B\nesac',
        '{\nA\n}',
        '( A\n)',
        'f()\n{ A\n}',
        'function f\n{ A\n}',
        'a \\\nW',
      ),
    ),
  };
});
