/** Secrets that are known by their place: in a URL, a header, an SQL statement or a call. */
import type { Rule } from './find.js';
import { SHAPE, VALUE, valuesIn } from './values.js';

/** What stands right before a secret, and the least shape of that. */
const PHRASES: readonly (readonly [RegExp, number])[] = [
  [/authorization["'\]]{0,2}[\s,:=]{1,9}["'`]?(?:bearer|basic|token) (?!["'])/, SHAPE.word],
  [/(?:authorization["']?: ?["']?[\w-]{2,12}|\bbearer|\blogin) /, SHAPE.random],
  [/\b(?:user|role|login|with)\s[^;]{0,80}?\bpassword[\s=(]{0,9}(?=[en]?\\?'|\$\$)/, SHAPE.word],
  [/\bset\s+password\s[^=;]{0,80}=\s?(?:password\()?/, SHAPE.word],
  [/\b(?:user|role|grant)\s[^;]{0,120}?\bidentified\s(?:with\s\w{1,40}\s)?by\s/, SHAPE.word],
  // A user's name and a password, as a pair.
  [
    /(?:auth|authenticate|login) ?[=:]? ?[([]{1,2} ?(?:["'][^"'\n]{0,80}["']|\w{1,40}), ?(?=["'])/,
    SHAPE.word,
  ],
  [/(?:jwt\.\w{1,9}|password|create_?\w{0,5}user)\(.{1,160}?, ?(?=["'][^"'@]{6,200}["'][,)])/, SHAPE.slug],
  [/\b(?:btoa|b64encode|Buffer\.from)\(b?["'][\w.@-]{1,40}:/, SHAPE.password],
  // Twilio's token follows the id of its account.
  [/\bAC[\da-f]{32}["'], ?/, SHAPE.random],
  // A row of `.pgpass`.
  [/:\d{4,5}:[\w*-]{1,63}:[\w-]{1,63}:/, SHAPE.word],
];

const PATTERNS = PHRASES.map(([{ source }, least]) => [new RegExp(source + VALUE, 'gi'), least] as const);

export const phrases: Rule = {
  hint: /auth|bearer|pass|identified|login|jwt|user\(|btoa|b64|buffer|twilio/i,
  find: (text) => PATTERNS.flatMap(([pattern, least]) => valuesIn(text.matchAll(pattern), least)),
};

/** A port before a query is no password, and nor is an image's tag before its digest. */
const URL_PASSWORD = /:\/\/[^\s/:]*:(?!\d+[?#])(?<quoted>[^\s/"']+)@(?!sha256:)/g;

export const urls: Rule = { hint: /@/, find: (text) => valuesIn(text.matchAll(URL_PASSWORD), SHAPE.word) };
