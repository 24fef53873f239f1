/** How long an earlier command may take. Nobody can tell a slow one from one that never ends, but its text gives hints. */

const ENDLESS_MS = 500;
const USUAL_MS = 5000;
const NEEDED_MS = 20_000;

const ENDLESS_LOOP = /^(?:while *\(? *(?:true|1)\b *[):]|for *\( *; *; *\))/im;
const WAY_OUT = /\b(?:break|raise|throw|return)\b/;
const DEFINITION =
  /^(?:(?:const|let|var) +)?([\w$, ]+)=(?!=)|^(?:from \S+ )?import (.+)|^(?:create \w+|insert into|copy) (\w+)/gim;

/** `later` is the code that follows it, down to the end of the example that the reader has asked for. */
export function patienceFor(line: string, later: string): number {
  if (ENDLESS_LOOP.test(line) && !WAY_OUT.test(line)) return ENDLESS_MS;
  const used = new Set(wordsIn(later));
  const defined = [...line.matchAll(DEFINITION)].flatMap(([, ...names]) => wordsIn(names.join(' ')));
  return defined.some((name) => used.has(name)) ? NEEDED_MS : USUAL_MS;
}

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\w$]+/g) ?? [];
