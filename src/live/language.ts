/** Tells which language a code block is in. */
import { hasColors, languageNameOf } from '../example/reading/page-blocks.js';
import { languageOfCode, readTranscript, showsOutput } from '../example/reading/transcript.js';
import { languageNamed, type Language } from '../interpreters/shared/languages.js';

/** Classes that Pygments never gives to Python, such as those of a YAML key or a shell variable. */
const FOREIGN_TOKEN = '.nt, .nv, .nx, .kd, .kt, .cp, .cm, .l';
/** It marks the space before an operator or a name in most languages, and in Python only in these places. */
const MARKED_SPACE = '.w + :is(.o, .n)';
const CASE_OR_F_STRING = /^\s*case |\b(?:r?[ft]|[ft]r)['"]/im;

/** `assumed` is for a block that names none. Undefined if it is none of ours. */
export function languageOf(pre: Element, code: string, assumed: Language | undefined): Language | undefined {
  const name = languageNameOf(pre);
  if (name !== undefined) return languageNamed(name);
  const language = languageOfCode(code, assumed);
  if (language !== 'python' || showsOutput(readTranscript(code))) return language;

  // MkDocs leaves out the language by default, and Sphinx leaves the colours off what is no Python.
  if (pre.closest('.highlight-default') && !hasColors(pre)) return undefined;
  const isForeign =
    pre.querySelector(FOREIGN_TOKEN) ?? (!CASE_OR_F_STRING.test(code) && pre.querySelector(MARKED_SPACE));
  if (!isForeign) return language;
  return languageOfCode(code, 'sql');
}
