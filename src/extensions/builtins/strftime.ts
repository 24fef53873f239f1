const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const DAY = 86_400_000;

/** The conversions that stand for others, as in the C locale. */
const SHORTHANDS: Partial<Record<string, string>> = {
  c: '%a %b %e %T %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  h: '%b',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%D',
  X: '%T',
};

const NUMBERS: Partial<Record<string, [value: (date: Date) => number, width: number, pad?: string]>> = {
  C: [(date) => Math.floor(date.getFullYear() / 100), 2],
  d: [(date) => date.getDate(), 2],
  e: [(date) => date.getDate(), 2, ' '],
  g: [(date) => thursdayOf(date).getFullYear() % 100, 2],
  G: [(date) => thursdayOf(date).getFullYear(), 1],
  H: [(date) => date.getHours(), 2],
  I: [(date) => date.getHours() % 12 || 12, 2],
  j: [(date) => daysIntoYear(date) + 1, 3],
  k: [(date) => date.getHours(), 2, ' '],
  l: [(date) => date.getHours() % 12 || 12, 2, ' '],
  m: [(date) => date.getMonth() + 1, 2],
  M: [(date) => date.getMinutes(), 2],
  s: [(date) => Math.floor(date.getTime() / 1000), 1],
  S: [(date) => date.getSeconds(), 2],
  u: [(date) => date.getDay() || 7, 1],
  U: [(date) => Math.floor((daysIntoYear(date) + 7 - date.getDay()) / 7), 2],
  V: [(date) => Math.floor(daysIntoYear(thursdayOf(date)) / 7) + 1, 2],
  w: [(date) => date.getDay(), 1],
  W: [(date) => Math.floor((daysIntoYear(date) + 7 - daysSinceMonday(date)) / 7), 2],
  y: [(date) => date.getFullYear() % 100, 2],
  Y: [(date) => date.getFullYear(), 1],
};

const TEXTS: Partial<Record<string, (date: Date) => string | undefined>> = {
  a: (date) => DAYS[date.getDay()]?.slice(0, 3),
  A: (date) => DAYS[date.getDay()],
  b: (date) => MONTHS[date.getMonth()]?.slice(0, 3),
  B: (date) => MONTHS[date.getMonth()],
  n: () => '\n',
  p: (date) => (date.getHours() < 12 ? 'AM' : 'PM'),
  P: (date) => (date.getHours() < 12 ? 'am' : 'pm'),
  t: () => '\t',
  z: (date) => /GMT([+-]\d{4})/.exec(date.toTimeString())?.[1],
  Z: zoneName,
  '%': () => '%',
};

const FLAG_PADS: Partial<Record<string, string>> = { '-': '', _: ' ', '0': '0' };

/** C's `strftime` in local time and in English, with GNU's flags `-`, `_`, `0` and `^`. */
export function strftime(format: string, date: Date): string {
  return format.replace(/%([-_0^]?)[EO]?(.)/g, (source, flag: string, letter: string) => {
    const [value, width = 0, pad = '0'] = NUMBERS[letter] ?? [];
    if (value) return String(value(date)).padStart(width, FLAG_PADS[flag] ?? pad);
    const shorthand = SHORTHANDS[letter];
    const text = shorthand ? strftime(shorthand, date) : TEXTS[letter]?.(date);
    return (flag === '^' ? text?.toUpperCase() : text) ?? source;
  });
}

function daysIntoYear(date: Date): number {
  const year = date.getFullYear();
  return (Date.UTC(year, date.getMonth(), date.getDate()) - Date.UTC(year, 0, 1)) / DAY;
}

function daysSinceMonday(date: Date): number {
  return (date.getDay() + 6) % 7;
}

/** An ISO week belongs to the year of its Thursday. */
function thursdayOf(date: Date): Date {
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + 3 - daysSinceMonday(date));
}

// Making a formatter takes far longer than using one.
let zoneFormat: Intl.DateTimeFormat | undefined;

function zoneName(date: Date): string | undefined {
  zoneFormat ??= new Intl.DateTimeFormat('en-US', { timeZoneName: 'short' });
  return zoneFormat.formatToParts(date).find(({ type }) => type === 'timeZoneName')?.value;
}
