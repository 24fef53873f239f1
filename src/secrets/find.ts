/**
 * Finds the tokens and passwords in a text. That takes linear time: each pattern has a bounded length, or starts at a
 * mark that cannot occur again in what it then scans.
 */
import { namedValues } from './named-values.js';
import { phrases, urls } from './phrases.js';
import { pipedInput, programArguments } from './programs.js';
import { lonePasswords, strays } from './strays.js';
import { privateKeys, tokens } from './tokens.js';

export interface Rule {
  /** The rule applies only to a text that has this. Most lines have no rule's hint, and an import reads a million. */
  readonly hint: RegExp;
  find(text: string): Iterable<string>;
}

const RULES = [
  tokens,
  privateKeys,
  namedValues,
  phrases,
  urls,
  programArguments,
  pipedInput,
  strays,
  lonePasswords,
];

export function secretsIn(text: string): string[] {
  const found = applyRules(text);
  if (!/ {2}|\t|\\\n/.test(text)) return found;
  // The rules expect one space between words. The first reading has kept the spaces within a quoted secret.
  const evenlySpaced = text.replaceAll('\\\n', '').replace(/[ \t]+/g, ' ');
  return [...new Set([...found, ...applyRules(evenlySpaced)])];
}

function applyRules(text: string): string[] {
  const found: string[] = [];
  for (const rule of RULES)
    if (rule.hint.test(text)) for (const secret of rule.find(text)) found.push(secret);
  return found;
}
