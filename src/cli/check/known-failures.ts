/** The file that lists the failures which a site lives with: a line `page | heading | command` for each. */
import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { readText } from '../files.js';
import { UsageError } from '../messages.js';

export interface Failure {
  readonly page: string;
  readonly heading: string;
  readonly command: string;
}

export interface Comparison<One> {
  readonly unknown: One[];
  /** The lines that no failure matches any more. */
  readonly passing: string[];
}

const HEADER = '# Failures that `history-terminal check` accepts: page | heading | command';
const SEPARATOR = ' | ';
const MAX_COMMAND_LENGTH = 100;
/** It changes when a section is added above. */
const SECTION_NUMBER = /^\d+(\.\d+)*\.? /;

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();
const isEntry = (line: string): boolean => !/^\s*(#|$)/.test(line);
const pageOf = (entry: string): string => oneLine(entry).split(SEPARATOR)[0] ?? '';

function entryFor({ page, heading, command }: Failure): string {
  const title = oneLine(heading).replace(SECTION_NUMBER, '');
  return oneLine([page, title, shortened(oneLine(command))].join(SEPARATOR));
}

/** The hash tells apart two commands that start alike. */
function shortened(command: string): string {
  const start = Array.from(command).slice(0, MAX_COMMAND_LENGTH).join('');
  return start === command
    ? command
    : `${start}… ${createHash('sha256').update(command).digest('hex').slice(0, 6)}`;
}

export class KnownFailures {
  readonly #path: string;
  readonly #lines: readonly string[];

  constructor(path: string, willWrite: boolean) {
    const exists = existsSync(path);
    if (willWrite) accessSync(exists ? path : dirname(path), constants.W_OK);
    else if (!exists) throw new UsageError(`${path} does not exist. To write it, add --update.`);
    this.#path = path;
    this.#lines = exists ? readText(path).trimEnd().split('\n') : [HEADER];
    const wrong = this.#lines.findIndex((line) => isEntry(line) && !/ \|(?= ).* \| ./.test(oneLine(line)));
    if (wrong >= 0)
      throw new UsageError(
        `${path}:${wrong + 1}: a line must be "page | heading | command", or start with #.`,
      );
  }

  /** A line stands for one failure, so a second one of the same command is new. */
  compare<One extends Failure>(
    failures: readonly One[],
    isChecked: (page: string) => boolean,
  ): Comparison<One> {
    const passing = this.#lines.filter((line) => isEntry(line) && isChecked(pageOf(line)));
    const unknown = failures.filter((failure) => {
      const entry = entryFor(failure);
      const index = passing.findIndex((line) => oneLine(line) === entry);
      if (index >= 0) passing.splice(index, 1);
      return index < 0;
    });
    return { unknown, passing };
  }

  /** Keeps the comments, and the lines of the pages that were not checked. */
  update({ unknown, passing }: Comparison<Failure>): void {
    const lines = [...this.#lines];
    for (const line of passing) lines.splice(lines.lastIndexOf(line), 1);
    for (const entry of unknown.map(entryFor)) {
      const last = lines.findLastIndex((line) => isEntry(line) && pageOf(line) === pageOf(entry));
      lines.splice(last < 0 ? lines.length : last + 1, 0, entry);
    }
    writeFileSync(this.#path, lines.map((line) => `${line}\n`).join(''));
  }
}
