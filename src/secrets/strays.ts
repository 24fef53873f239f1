/** Secrets that stand apart from the word that gives them away, as the arguments of a call do. */
import type { Rule } from './find.js';
import { SHAPE, shapeOf } from './values.js';

/** A text about signing in or encrypting. */
const TOPIC =
  /passw|secret|credential|log_?in|sign_?in|auth(?!or)|crypt|hashpw|jwt|hmac|fernet|totp|connect|client\(|create_?\w{0,5}user/i;

const STRING = /(["'])([^\s"']{8,200})\1/g;

/** What rules for passwords demand: both cases, a digit, and for a name such as `Base64Url` not to count, a sign. */
const STRONG =
  /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*(?:[!#$%&*@-]|\d$))(?!.*(?:[()[\]{}\\/=,]|@.+\.|\.[a-z]+$))/;

/** Hashes and ids are random too, but have only one case. */
const KEY = /^(?=.*[a-z])(?=.*[A-Z])[\w+/=-]{24,}$/;

function isStray(value: string): boolean {
  const shape = shapeOf(value);
  return shape >= SHAPE.password && (STRONG.test(value) || (shape === SHAPE.random && KEY.test(value)));
}

export const strays: Rule = {
  hint: TOPIC,
  find: (text) => Array.from(text.matchAll(STRING), ([, , value = '']) => value).filter(isStray),
};

/** A password that was typed at the command prompt by mistake. */
export const lonePasswords: Rule = {
  hint: /^[A-Za-z]\S{7,40}$/,
  find: (text) => (/[!#%&@]/.test(text) && STRONG.test(text) ? [text] : []),
};
