/**
 * Finds tokens and passwords in a line. Matching is linear: a pattern either has a fixed length, or starts at
 * a mark that cannot occur again in the run of characters that it then scans.
 */

/** The end of an escape such as `\n` or `%20`. A token may follow it, though it ends in a letter or a digit. */
const AFTER_ESCAPE = /(?<=\\[nrt]|%[\dA-Fa-f]{2})/.source;

/** A token's prefix and the least that must follow it. The lengths are short, so that half a token counts too. */
const TOKEN = new RegExp(
  String.raw`(?:(?<![A-Za-z\d])|${AFTER_ESCAPE})(?:${[
    /A[KS]IA[A-Z\d]{16}/, // AWS
    /gh[1opru]_[A-Za-z\d]{20}|ghs_[\w.-]{20}|github_pat_\w{20}|v1\.[\da-f]{40}/,
    /glpat-[\w-]{20}/, // GitLab
    /xox[abeprs]-\d[\w-]{10}|T\w{8,12}\/B\w{8,12}\/\w{24}/, // Slack
    /[rs]k_(?:test|live)_[A-Za-z\d]{16}/, // Stripe
    /(?:nf[bcopu]|npm|hf)_[A-Za-z\d]{30}/, // Netlify, npm, Hugging Face
    /pul-[\da-f]{40}|pypi-AgE[\w-]{20}/,
    /sk-(?:(?:proj|ant|svcacct|admin|or)-[\w-]{20}|[A-Za-z\d]{20})/, // vendors of language models
    /AIza[\w-]{35}/, // Google
  ]
    .map(({ source }) => source)
    .join('|')})`,
);

const JWT = new RegExp(String.raw`(?:(?<![\w-])|${AFTER_ESCAPE})eyJ[\w-]{5,}\.[\w-]{5,}\.`);

const SQL_STATEMENT = /\b(?:create|alter|set|with|grant)\s/i;

/** A line is a hit if it has all patterns of one rule. A value that starts with `$` names a secret, and is none. */
const RULES: readonly (readonly RegExp[])[] = [
  [TOKEN],
  [JWT],
  [/-----BEGIN [A-Z ]{0,20}PRIVATE KEY/],
  // A header, also as a key and a value in code.
  [/authorization["'\]]{0,2}[\s,:=]+["'`]?(?:bearer|basic|token)\s+[\w.~+/-]/i],
  [/\bbearer\s+[\w.~+/-]{20}/i],
  // A password in a URL. A port before a query is none, and nor is an image's tag before its digest.
  [/:\/\/[^\s/:]*:(?!\$|\d+[?#])[^\s/@]+@(?!sha256:)/],
  [
    /[?&;](?:(?:password|passwd|pwd)=[\w%]|(?:(?:access|auth|private)_token|token|api_?key|client_secret)=[\w%.-]{8})/i,
  ],
  [/\bcurl\s/, /\s(?:-[A-Za-z]{0,8}u ?|--user[ =])["']?[^\s:]+:[^\s$"']/],
  // SQL. In small letters it needs a statement, or `grep password 'a file'` would count.
  [/\bPASSWORD[\s(]+E?["'\\]\S/],
  [SQL_STATEMENT, /\bpassword(?:[\s(]+e?["'\\]\S|[\s=]+n'\S|'\w|\s+\$\w*\$)/i],
  [/\bset\s+password\s+for\s/i, /=\s*'/],
  [/\b(?:(?:create|alter)\s+(?:user|role)|grant)\s/i, /\bidentified\s+(?:with\s+\w+\s+)?by\s+[^\s$]/i],
  // A connection string. After a comma or a bracket it would be a variable in a call.
  [/\b(?:host|dbname|user)=/, /[^\s,(] password=[^\s"'$]/],
  // Variables, options and arguments.
  [/(?:PASSWORD|PASSWD|MYSQL_PWD|--password)=(?:'[^\s']|"?[^\s"'$`])/],
  [/\s--password\s+["']?[^\s"'$`-]/],
  [/password["'\]]{0,2}\s*[:=]\s*["'][^\s"'$]/i],
  [/(?:SECRET|TOKEN|API_?KEY|SECRET_KEY|--token|--api-key)(?:=["']?|["']\] ?= ?["'])[\w+/-][^\s"']{7}/],
  [
    /(?:AWS_SECRET_ACCESS_KEY|AWS_SESSION_TOKEN|GOOGLE_SERVICE_ACCOUNT_KEY|AZURE_\w{0,60}_KEY)["']?[\s:=]+["']?[\w+/{]/i,
  ],
  // An assignment in code, perhaps with a type. A plain `token` is more often a parser's.
  [
    /(?:\wtoken|secret|(?:secret|api|access)_?key)["'\]]{0,2}(?: ?: ?\w{1,9})? ?[:=] ?["'`][\w+/-][^\s"'`]{5}/i,
  ],
  [/password ?: ?\w{1,9} ?= ?["'][^\s"'$]/i],
  [/\batuin\s+login\s/],
];

export function hasSecret(line: string): boolean {
  return RULES.some((rule) => rule.every((pattern) => pattern.test(line)));
}

export interface SecretSettings {
  readonly historySecrets: 'store' | 'memory';
}

/** True if the line must stay in this page's memory. */
export function isSecret(line: string, { historySecrets }: SecretSettings): boolean {
  return historySecrets === 'memory' && hasSecret(line);
}

/** Like `isSecret`, for a line that is still being typed. A password in a URL counts before its `@` does. */
export function mayBecomeSecret(line: string, settings: SecretSettings): boolean {
  const mayEndInPort = /:\d{0,5}$/.test(line.slice(-6));
  return isSecret(mayEndInPort ? line : `${line}@`, settings);
}
