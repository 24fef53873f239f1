/** Tells which text holds a secret: by its own form, or because this page has seen the value as one. */
import { secretsIn } from './find.js';
import { SHAPE, shapeOf } from './values.js';

export interface SecretSettings {
  readonly historySecrets: 'store' | 'memory';
}

/** Each is sought in every line, so only the newest are kept. */
const MAX_KNOWN = 256;
const MAX_IN_A_LINE = 64;

/** Passwords of examples and of test servers. As words they are too common to be taken for secrets elsewhere. */
const COMMON =
  /^(?:pass|password|secret|changeme|admin|root|postgres(?:ql)?|mariadb|mongodb|rabbitmq|docker|default|example|test(?:ing)?|develop(?:ment)?|localhost)$/i;

/** Shared by all terminals of the page, and never stored. */
const known = new Set<string>();

export function holdsSecret(text: string): boolean {
  for (const value of known) if (standsIn(text, value)) return true;
  return secretsIn(text).length > 0;
}

/** True if the line must stay in this page's memory. */
export function isSecret(line: string, { historySecrets }: SecretSettings): boolean {
  return historySecrets === 'memory' && holdsSecret(line);
}

/** Like `isSecret`, for a line that is still being typed. A password in a URL counts before its `@` does. */
export function mayBecomeSecret(line: string, settings: SecretSettings): boolean {
  const isInUrl = /:\/\/[^\s/:]*:(?!\d{0,5}$)[^\s/]*$/.test(line.slice(-300));
  return (
    isSecret(line, settings) || (isInUrl && settings.historySecrets === 'memory' && holdsSecret(`${line}@`))
  );
}

/** From now on, this line's secrets are secrets wherever they stand. `isInUse` knows the words of earlier lines. */
export function learnSecretsIn(line: string, isInUse: (word: string) => boolean = () => false): void {
  for (const value of secretsIn(line).slice(-MAX_IN_A_LINE)) {
    // In `USER=shop PASSWORD=shop`, the word is a name too.
    const isName = isWord(value) && (line.indexOf(value) < line.lastIndexOf(value) || isInUse(value));
    if (!isName) learnSecret(value);
  }
}

export function learnSecret(value: string): void {
  const shortest = /^(?:\p{L}*|\d*)$/u.test(value) ? 6 : 4;
  if (value.length < shortest || COMMON.test(value)) return;
  known.delete(value);
  known.add(value);
  for (const oldest of known) if (known.size > MAX_KNOWN) known.delete(oldest);
}

/** Call it for a line that the user chose to keep. A plain word in it is then no longer taken for a secret. */
export function unlearnWordsIn(line: string): void {
  for (const value of known) if (isWord(value) && line.includes(value)) known.delete(value);
}

/** Letters alone count only as a whole word, or after an option such as `-p`. */
function standsIn(text: string, value: string): boolean {
  if (!text.includes(value)) return false;
  return !/^\p{L}+$/u.test(value) || new RegExp(`(?<=^|\\P{L}|\\s-\\w)${value}(?!\\p{L})`, 'u').test(text);
}

function isWord(value: string): boolean {
  return shapeOf(value) <= SHAPE.slug;
}
