/** How long an earlier command may take. Nobody can tell a slow one from one that never ends, but its text gives hints. */
import type { Command } from '../reading/transcript.js';

const ENDLESS_MS = 500;
export const USUAL_MS = 5000;
const NEEDED_MS = 20_000;

const ENDLESS_LOOP = /^(?:while *\(? *(?:true|1)\b *[):]|for *\( *; *; *\))/im;
const WAY_OUT = /\b(?:break|raise|throw|return)\b/;
const DEFINITION =
  /^(?:(?:const|let|var) +)?([\w$, ]+)=(?!=)|^(?:from \S+ )?import (.+)|^(?:create \w+|insert into|copy) (\w+)/gim;

/** `isUsed` tells whether later code has a name. */
export function patienceFor(line: string, isUsed: (name: string) => boolean): number {
  if (ENDLESS_LOOP.test(line) && !WAY_OUT.test(line)) return ENDLESS_MS;
  const defined = [...line.matchAll(DEFINITION)].flatMap(([, ...names]) => wordsIn(names.join(' ')));
  return defined.some(isUsed) ? NEEDED_MS : USUAL_MS;
}

/** For each of these commands, by the code of those that follow it. */
export function patienceForEach(commands: readonly Command[]): Map<Command, number> {
  const patience = new Map<Command, number>();
  const used = new Set<string>();
  const isUsed = (name: string): boolean => used.has(name);
  for (const command of commands.toReversed()) {
    patience.set(command, patienceFor(command.line, isUsed));
    for (const word of wordsIn(command.line)) used.add(word);
  }
  return patience;
}

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\w$]+/g) ?? [];
