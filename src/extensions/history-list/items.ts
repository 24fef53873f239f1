/** How the list shows its entries. */
import type { Environment, PanelItem, Ranking } from '../../editor/contract.js';

type Wording = [short: string, spoken: string];

const UNITS = [
  ['year', 365 * 86_400_000],
  ['week', 7 * 86_400_000],
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

/** A narrower screen needs its room for the lines. */
const MIN_COLUMNS_FOR_DURATION = 32;

const NOTHING: Wording = ['', ''];

function amount(count: number, unit: string): Wording {
  return [`${count}${unit.charAt(0)}`, `${count} ${unit}${count === 1 ? '' : 's'}`];
}

/** Such as `3h`, and `3 hours`. Undefined below a minute. */
function longSpan(milliseconds: number): Wording | undefined {
  const [unit, length] = UNITS.find(([, length]) => milliseconds >= length) ?? [];
  return unit && amount(Math.min(Math.floor(milliseconds / length), 99), unit);
}

function ageOf(milliseconds: number): Wording {
  const span = longSpan(milliseconds);
  return span ? [span[0], `${span[1]} ago`] : ['now', 'just now'];
}

function seconds(milliseconds: number): Wording {
  const tenths = Math.floor(milliseconds / 100);
  return amount(tenths < 100 ? tenths / 10 : Math.floor(tenths / 10), 'second');
}

function durationOf(milliseconds: number): Wording {
  // Most commands are this quick, and to say so each time would slow a listener down.
  if (milliseconds < 1000) return [`${Math.floor(milliseconds)}ms`, ''];
  const [short, spoken] = longSpan(milliseconds) ?? seconds(milliseconds);
  return [short, `took ${spoken}`];
}

/** A host's store may give `null` for a value that is absent. */
const isKnown = (value: unknown): value is number => Number.isFinite(value);

export function itemsOf(ranking: Ranking, { now, columns }: Environment): PanelItem[] {
  const { entries } = ranking;
  const showsDuration =
    columns >= MIN_COLUMNS_FOR_DURATION && entries.some(({ duration }) => isKnown(duration));
  return entries.map(({ line, time, duration, exitCode }) => {
    const [age, spokenAge] = isKnown(time) ? ageOf(now - time) : NOTHING;
    const [took, spokenDuration] = isKnown(duration) ? durationOf(duration) : NOTHING;
    const isError = Boolean(exitCode);
    return {
      label: line,
      note: {
        text: `${age.padStart(3)}${showsDuration ? took.padStart(6) : ''} ${isError ? '✗' : ' '}`,
        spoken: [spokenAge, spokenDuration, isError && 'failed'].filter(Boolean).join(', '),
        isError,
      },
      marks: () => ranking.matchesIn(line),
    };
  });
}
