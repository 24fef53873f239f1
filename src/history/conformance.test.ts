import { describe, expect, test } from 'vitest';
import { bashExpansion } from './shell/bash-expansion.js';
import { expandAtPrompt } from './shell/prompt-expansion.js';
import { callAsGnu, correctedCases, historyOf, readCases } from './testing.js';

/** bash shows the text of an expansion, but not its status. */
const asBashShows = ({ status, text }) => (status === 'error' ? { status, text } : { text });

describe('GNU History', () => {
  test.each(readCases('expand-library'))('expands $lines', ({ history, options, lines, want }) => {
    const subject = historyOf(history, options);
    expect(lines.map((line) => subject.expand(line))).toEqual(want);
  });

  test.each(readCases('tokenize'))('tokenizes $line', ({ line, options, want }) => {
    expect(historyOf([], options).tokenize(line)).toEqual(want);
  });

  test.each(readCases('list-calls'))('answers series of calls %#', ({ history, calls, want }) => {
    const subject = historyOf(history);
    expect(calls.map((call) => callAsGnu(subject, call))).toEqual(want);
  });
});

describe('bash', () => {
  test.each(correctedCases('expand-bash'))('expands $lines', ({ history, lines, want }) => {
    const library = historyOf(history, bashExpansion);
    expect(lines.map((line) => asBashShows(library.expand(line)))).toEqual(want);

    const prompt = historyOf(history);
    const settings = { expansion: 'bash', histchars: '!^#' };
    expect(lines.map((line) => asBashShows(expandAtPrompt(prompt, line, settings)))).toEqual(want);
  });
});
