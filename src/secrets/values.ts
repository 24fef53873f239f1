/** How much a value looks like a secret, whatever it is called. */

/** From least to most, as in `$TOKEN`, `changeme`, `my-app-v2`, `hunter2` and `q7Zk2xW9mB4t`. */
export const SHAPE = { none: 0, word: 1, slug: 2, password: 3, random: 4 } as const;

/** What is written where a secret would be, or says where to find one. */
const STAND_INS = [
  // A variable, a field of a template, a parameter, or the start of a structure.
  /^\\?\$(?:[({]|\d$|[A-Za-z_]+\b(?![!@#%&*])|[A-Z\d_]+\b)|\$[({]|\{\{|^[({[<]|^%(?:s$|\(|\w+%)|^[?:]\w*$/,
  // An option, a path or a pattern. Base64 can start with a slash too, but has no word after it.
  /^--?\w[a-z-]*\d?(?:=|$)|[:/]\*$|\[?a-z\w?[-\]]|^(?:[@~]|\.{1,2}\/|\/[a-z.^]{2,}|\/[A-Z][a-z]{3}|[A-Z]:\\)|^\w[\w-]*(?:\/[a-z\d_.-]+)+$/,
  // An address, a file, or a list of settings.
  /^(?:[a-z]+:\/\/|(?:arn|env|file|fd):|(?:id|type|src)=)|\.(?:pem|key|pub|crt|p12|json|ya?ml|txt|env|csv|conf|gpg|enc)$|:latest$/,
  // A placeholder.
  /^\W*$|^\.[*+]|\.{3}$|…|\*{3}|x{5}|^xx+$|(?:^|[_-])your|[_-]here$|redacted|placeholder|replace.?(?:me|with)/i,
  // A keyword, a type, or a rule of a form.
  /^(?:true|false|yes|no|on|off|\d\d?|null|nil|none|undefined|str|string|text|required|optional)(?:$|[|,])/i,
];

/** A word, a number, or a sign that does not join words. */
const RUN = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+|[^\w\s./:+-]/g;

export function shapeOf(value: string): number {
  if (STAND_INS.some((standIn) => standIn.test(value))) return SHAPE.none;
  // Of values with spaces, only the four groups of an app's password are not prose.
  if (/\s/.test(value)) return /^[a-z\d]{4}(?: [a-z\d]{4}){3}$/.test(value) ? SHAPE.password : SHAPE.word;
  const runs = value.match(RUN) ?? [];
  // Names are made of long runs. Random text changes its kind of character at every second or third.
  const short = runs.filter((run) => run.length < 3).length;
  const isRandom = (short >= 3 && short >= runs.length * 0.4) || /[\da-f]{24}/i.test(value);
  if (isRandom && value.length >= 12) return SHAPE.random;
  const isMixed = /\p{L}/u.test(value) && /[^\p{L}_./:+-]/u.test(value);
  if (!isMixed || value.length < 6) return SHAPE.word;
  return /^[a-z\d]+(?:[_.:-][a-z\d]+)+$/.test(value) ? SHAPE.slug : SHAPE.password;
}

/** Matches a value in quotes, which may be escaped or still open, or one without. `valueIn` reads the match. */
export const VALUE =
  /(?:[bfurENn$]?(?<quote>\\?["'`]|\$\$)(?<quoted>.{0,300}?)(?:\k<quote>|(?!.)|(?<=\S{300}))|(?<bare>(?:[^\s"'`;|\\]|\\[^\s\w"']){1,300}))/
    .source;

export interface Value {
  readonly text: string;
  readonly shape: number;
  readonly isQuoted: boolean;
}

export function valueIn({ groups = {} }: RegExpMatchArray): Value {
  const { quote, quoted, bare = '' } = groups;
  // Without quotes, a value ends where its call or its part of a URL does.
  const text = quoted ?? bare.replace(/[,)}\]]{1,9}$|[&,]\w+=.*/, '');
  // In a shell's single quotes, `$` is only a character. In its backticks, words are a command.
  const isLiteral = quote === "'" && /^\$[a-z]/.test(text);
  const isCommand = quote === '`' && text.includes(' ');
  const shape = isCommand ? SHAPE.none : shapeOf(isLiteral ? text.slice(1) : text);
  return { text, shape, isQuoted: quote !== undefined };
}

/** The values of those matches that have at least this shape. */
export function valuesIn(matches: Iterable<RegExpMatchArray | null>, least: number): string[] {
  const values = [...matches].flatMap((match) => (match ? valueIn(match) : []));
  return values.filter(({ shape }) => shape >= least).map(({ text }) => text);
}
