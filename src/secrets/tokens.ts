/** Secrets that show what they are: the tokens of well-known services, and private keys. */
import type { Rule } from './find.js';

/** Each has its real prefix and alphabet. It may be shorter than the real length, so that half a token counts too. */
const FORMATS = [
  /A[KS]IA[A-Z\d]{16}/, // AWS
  /gh[opru]_[A-Za-z\d]{20,}|(?:ghs|gh1|github_pat)_[\w.-]{20,}|v1\.[\da-f]{40}/,
  /gl(?:pat|rt|dt|ptt|cbt)-[\w-]{20,}|glsa_\w{32,}/, // GitLab, Grafana
  /(?:xox[abeprs]|xapp)-\d[\w-]{10,}|(?:services\/T\w{8,12}\/B\w{8,12}|T[A-Z\d]{8,12}\/B[A-Z\d]{8,12})\/\w{24}/, // Slack
  /webhooks\/\d{17,20}\/[\w-]{60,}|[MN][\w-]{23,25}\.[\w-]{6}\.[\w-]{27,}/, // Discord
  /(?:bot)?\d{8,10}:AA[\w-]{32,}/, // Telegram
  /(?:[rs]k_(?:test|live)|whsec)_[A-Za-z\d]{16,}/, // Stripe
  /sk-(?:(?:proj|ant|svcacct|admin|or)-[\w-]{20,}|[A-Za-z\d]{20,})/, // vendors of language models
  /(?:nf[bcopu]|npm|hf|gsk|r8|lin_api|ntn|sbp|shp(?:at|ca|ss)|do[opr]_v1)_[A-Za-z\d]{30,}/,
  /(?:AIza|GOCSPX-|ya29\.)[\w-]{28,}/, // Google
  /(?:pypi-AgE|dckr_pat_|hv[sb]\.|ATATT3|tskey-|AGE-SECRET-KEY-1)[\w-]{24,}/,
  /(?:pul-|dapi|PMAK-|rubygems_|sq[apu]_)[\da-f]{24,}/,
  /SG\.[\w-]{22}\.[\w-]{20,}/, // SendGrid
  /re_[A-Za-z\d]{8}_[A-Za-z\d]{24}|eyJhIjoi[\w+/=-]{80,}/, // Resend, a tunnel of Cloudflare
  /eyJ[\w-]{5,}\.[\w-]{5,}\.[\w-]*/, // a JSON web token
];

/** A token starts a word, or follows an escape such as `\n` or `%20`. So no run of letters is scanned twice. */
const TOKEN = new RegExp(
  String.raw`(?<=^|[^\w-]|\\[nrt]|%[\dA-Fa-f]{2}|\s-\w)(?:${FORMATS.map(({ source }) => source).join('|')})`,
  'g',
);

export const tokens: Rule = {
  // Every format has such a run.
  hint: /\b\w[\w.-]{15}/,
  // Docs write `ghp_xxxxxxxx…` for a token.
  find: (text) => text.match(TOKEN)?.filter((token) => !/x{8}/i.test(token)) ?? [],
};

const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,20}PRIVATE KEY/;

export const privateKeys: Rule = { hint: PRIVATE_KEY, find: (text) => PRIVATE_KEY.exec(text) ?? [] };
