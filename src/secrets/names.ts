/** What a name, such as `DB_PASS`, `--api-key` or `accessToken`, says about its value. */
import { SHAPE } from './values.js';

/** Every name that implies a secret has one of these in it. */
export const NAME_HINT =
  /pass|pw|secret|token|key|auth|cred|cookie|sess|sid\b|jwt|bearer|mnemonic|appid|senha|contrasen|[_?&-](?:sig|salt|pin|pat)\b/i;

const WORD = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g;

/** People choose these, so any word may be one. */
const PASSWORD =
  /(?:pass(?:wo?r?d|wort|phrase|code)|(?<!old)pwd|(?<!by|com|sur|over|low|high|ask)pass|^pw|mnemonic|^senha|contrasena)$/;
/** Machines make these, so a plain word is none. */
const TOKEN =
  /(?:secret|token|auth|authorization|credentials?|creds|jwt|bearer|(?:api|access|secret|private|master|license|auth)key|^pat|^pin)$/;
/** These are secret only if they are random, or in a variable of the environment. */
const KEY = /(?:keys?|cookie|session|sess(?:ion)?id|appid|sid|^sig|^salt)$/;

/** A word before, which makes it harmless. */
const HARMLESS =
  /^(?:no|pub|public|publishable|site|ssh|gpg|kms|host|recv|primary|foreign|sort|partition|cache|object|row|idempotency|page|next|continuation)$/;
/** A word after, which makes it the name of something about a secret. */
const ABOUT =
  /^(?:ids?|name|file|path|dir|ur[li]|arn|ref|type|hash|digest|fingerprint|sha|version|address|encryption|regex|pattern|stdin)$/;

/** The least shape that a value needs to be a secret under this name. Infinite if no value is one. */
export function leastShapeFor(name: string): number {
  // A cloud's key has one form, so whatever is given for it is meant as one.
  if (/^(?:AWS|AZURE|GOOGLE)_\w*(?:ACCESS|ACCOUNT|SESSION)_(?:KEY|TOKEN)$/.test(name)) return SHAPE.word;
  const words = (name.match(WORD) ?? []).map((word) => word.toLowerCase());
  for (let index = words.length - 1; index >= 0; index--) {
    const [word = '', before = ''] = [words[index], words[index - 1]];
    const term = word === 'key' || word === 'id' ? before + word : word;
    const kind = [PASSWORD, TOKEN, KEY].find((pattern) => pattern.test(term));
    if (kind ? HARMLESS.test(before) : ABOUT.test(word)) break;
    if (!kind) continue;
    // A further word, as in `TOKEN_PROD`, may change the meaning. A bare `pass` has other meanings.
    const isVague = index < words.length - 1 || /^(?:pass|pw)$/.test(name);
    if (isVague) return kind === PASSWORD ? SHAPE.password : SHAPE.random;
    if (kind === PASSWORD || /_SECRET$|SECRET_KEY$/.test(name)) return SHAPE.word;
    return kind === TOKEN ? SHAPE.slug : name.endsWith('_KEY') ? SHAPE.password : SHAPE.random;
  }
  return Infinity;
}
