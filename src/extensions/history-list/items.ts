/** How the list shows an entry. */
import type { PanelItem, Ranking } from '../../editor/contract.js';
import type { HistoryEntry } from '../../history/entry.js';

const UNITS = [
  ['year', 365 * 86_400_000],
  ['week', 7 * 86_400_000],
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

/** Such as `3h`, and `3 hours ago`. */
function ageOf(milliseconds: number): [short: string, spoken: string] {
  const [unit, length] = UNITS.find(([, length]) => milliseconds >= length) ?? [];
  if (!unit) return ['now', 'just now'];
  const count = Math.min(Math.floor(milliseconds / length), 99);
  return [`${count}${unit.charAt(0)}`, `${count} ${unit}${count > 1 ? 's' : ''} ago`];
}

export function itemOf({ line, time, exitCode = 0 }: HistoryEntry, ranking: Ranking, now: number): PanelItem {
  const [age, spokenAge] = time === undefined ? ['', ''] : ageOf(now - time);
  const isError = exitCode !== 0;
  return {
    label: line,
    note: {
      text: `${age.padStart(3)} ${isError ? '✗' : ' '}`,
      spoken: [spokenAge, isError && 'failed'].filter(Boolean).join(', '),
      isError,
    },
    marks: () => ranking.matchesIn(line),
  };
}
