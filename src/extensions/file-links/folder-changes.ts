/** The changes of folder that no shell reports in time: those within a line, and those of a build. */
import { resolve } from './paths.js';

export interface Folder {
  readonly path: string | null;
  /** True if the folder that is reported next is a better answer. */
  readonly isGuess?: boolean;
  /** Where a line with `cd` has started. */
  readonly from?: string;
}

/** Commands that prepare for a `cd`, and print no place in a file. After any other, nothing tells which folder a row is from. */
const PREPARATION =
  /\s*(?:(?:mkdir|rm|cp|mv|touch|tar|unzip|git clone|export|set|source|\.) [^;&|\n]*|clear *|\w+=[^\s;&|]* *)(?:&&|;|\n)/;
const CHANGE =
  /\s*(?:cd|pushd) +(?:-- +)?((?:'[^']*'|"[^"]*"|\\.|\$\([^()]*\)|[^\s;&|()<>'"\\])+) *(?:> *\/dev\/null *)?(&&|;|\n)/;
const CD = new RegExp(`(?:${PREPARATION.source})*${CHANGE.source}`, 'gy');
const ANOTHER_CD = /(?:^|[\s;&|(])(?:cd|pushd|popd)(?![^\s;&|)])/;
const EXPANDS = /^-|[$`*?]/;
const QUOTING = /'([^']*)'|"([^"]*)"|\\(.)/g;

/** Where a line such as `mkdir sub && cd sub && make` runs the rest of its commands. */
export function leadingCd(line: string, cwd: string): Folder | undefined {
  const list = line.replace(/^\s*\(/, '');
  let [path, end, isSure]: [string | null, number, boolean] = [cwd, 0, true];
  for (const [whole, word = '', separator] of list.matchAll(CD)) {
    path = EXPANDS.test(word) ? null : resolve(path, word.replace(/^~$/, '~/').replace(QUOTING, '$1$2$3'));
    // Only `&&` shows that the folder was there.
    isSure &&= path !== null && !path.startsWith('~') && separator === '&&';
    end += whole.length;
  }
  const lasts = list === line && !ANOTHER_CD.test(list.slice(end));
  return end > 0 ? { path, isGuess: lasts && !isSure, from: cwd } : undefined;
}

const BUILD_STEP = /^[\w.-]+(?:\[\d+\])?: (Entering|Leaving) directory ['`‘](.+)['’]$/;

export function mayEnterFolders(output: string): boolean {
  return output.includes(': Entering directory ');
}

function* steps(lines: Iterable<string>): Generator<{ enters: boolean; path: string }> {
  for (const line of lines) {
    const [, verb, path] = BUILD_STEP.exec(line) ?? [];
    if (path) yield { enters: verb === 'Entering', path };
  }
}

/** The folder that make or ninja is in, between these lines of its output. */
export function buildFolder(
  cwd: string | null,
  before: Iterable<string>,
  after: Iterable<string>,
): string | null {
  const entered: string[] = [];
  for (const { enters, path } of steps(before)) {
    if (enters) entered.push(path);
    // Parallel jobs leave in any order.
    else if (entered.includes(path)) entered.splice(entered.lastIndexOf(path), 1);
  }
  const innermost = entered.at(-1);
  if (innermost !== undefined) return resolve(cwd, innermost);

  // The line that entered may have left the scrollback.
  let depth = 0;
  for (const { enters, path } of steps(after)) if ((depth += enters ? 1 : -1) < 0) return resolve(cwd, path);
  return cwd;
}
