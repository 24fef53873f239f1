import type { CommandIO } from 'history-terminal';
import { plainText } from '../plain-text.js';

/** The rows that `history` prints. */
export function listHistory(history: CommandIO['history'] | undefined): string[] {
  const rows: string[] = [];
  if (!history) return rows;
  // The numbers have a gap where another tab deleted an entry.
  for (let number = history.base; rows.length < history.length; number++) {
    const line = history.get(number)?.line.replace(/[^\n\t]+/g, plainText);
    if (line !== undefined) rows.push(`${String(number).padStart(5)}  ${line}\n`);
  }
  return rows;
}
