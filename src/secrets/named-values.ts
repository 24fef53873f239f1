/** Secrets that follow a telling name, in the syntax of any shell or language. */
import type { Rule } from './find.js';
import { leastShapeFor, NAME_HINT } from './names.js';
import { SHAPE, VALUE, valueIn, type Value } from './values.js';

const NAME = /(?<![\w-])-{0,2}[A-Za-z_][\w-]{0,99}/g;

/** The ways to join a name and its value. */
const JOINTS = [
  // `NAME=value`, `--name=value`, `f(name="value")`, `?name=value`
  /(?<tight>=)(?![=>\s])/,
  // `name = "value"`, `"name": "value"`, `env["NAME"] = "value"`, `name: str = "value"`, `Name: value`
  /\\?["']?\]?(?: ?: ?\w{1,9}(?= ?= ?["']))? {0,9}(?<loose>=>|:=|=(?!=)|:(?!')) {0,9}/,
  // `set("name", "value")`, `setName("value")`, `name == "value"`
  /(?:["'], ?|\(|(?<!id) ?[!=]==? ?|:)(?=b?["'])/,
  // `--name value`, `config set name value`
  /["']?(?<space> {1,9})/,
];

const ASSIGNMENT = new RegExp(`(?:${JOINTS.map(({ source }) => source).join('|')})${VALUE}`, 'y');

/** Code that computes a value: a call, an index, a member, or a name in snake case. */
const EXPRESSION =
  /^![A-Za-z_.]+$|^[A-Za-z_][\w.?]*[([]|^[A-Za-z_]+\d?(?:\??\.[A-Za-z_]+\d?)+!?$|^[a-z]+(?:_[a-z]*\d*)+$/;

/** What stands before a name that a space gives its value. */
const SETTER = /\b(?:set|setenv|setx|config|put|login)(?: -{1,2}[\w-]+){0,3} (?:\S+ |\S*)$/i;

const IN_QUOTES = /\s["'][^"']+ $/;

/** In these programs, `--password` takes no value: it makes them ask. */
const ASKS = /\b(?:psql|pg_\w+|(?:create|drop)(?:db|user)|mysql\w*|mariadb)\s/;

export const namedValues: Rule = { hint: NAME_HINT, find: namedValuesIn };

function* namedValuesIn(text: string): Generator<string> {
  for (const { 0: name, index } of text.matchAll(NAME)) {
    ASSIGNMENT.lastIndex = index + name.length;
    const match = NAME_HINT.test(text.charAt(index - 1) + name) && ASSIGNMENT.exec(text);
    if (!match) continue;
    const value = valueIn(match);
    const before = text.slice(Math.max(0, index - 80), index);
    if (value.shape >= leastShapeFor(name) && value.shape >= leastShapeIn(match, name, value, before)) {
      yield value.text;
    }
  }
}

/** The looser the syntax, the more a value must look like a secret. */
function leastShapeIn(
  match: RegExpMatchArray,
  name: string,
  { text, shape, isQuoted }: Value,
  before: string,
): number {
  const { tight, loose, space } = match.groups ?? {};
  const isInShell = tight !== undefined && /^(?:-|[A-Z\d_]+$)/.test(name);
  const isCode = !isQuoted && EXPRESSION.test(text);
  // `password: 'Password'` and `password: 'Enter one'` are the texts of a form.
  const isLabel = shape === SHAPE.word && /\s|^Password$/.test(text) && !/phrase|mnemonic/i.test(name);
  if (isInShell) return SHAPE.word;
  if (isCode || isLabel || /\barn:\S*$/.test(before)) return Infinity;
  // In a call, a bare word is a variable.
  if (tight) return isQuoted || !/[,(]\s*$/.test(before) ? SHAPE.word : SHAPE.password;
  if (loose) return isQuoted ? SHAPE.word : SHAPE.password;
  if (!space) return SHAPE.slug;
  // The id of a GPG key.
  if (/key$/.test(name) && /^[\dA-F]{8,40}$/.test(text)) return Infinity;
  // In a quoted sentence, or as what `grep --` seeks, the name is only spoken of.
  const isSpokenOf = IN_QUOTES.test(before) || before.endsWith(' -- ');
  const isOption = name.startsWith('-');
  if (isOption || SETTER.test(before))
    return isSpokenOf || (isOption && ASKS.test(before)) ? SHAPE.password : SHAPE.word;
  // Generated names, as in `get secret web-x7k2p`, look random.
  return /^[a-z]+-[a-z\d-]+$/.test(text) ? Infinity : SHAPE.random;
}
