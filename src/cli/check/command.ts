/** `history-terminal check`. */
import { counted, UsageError, type Say } from '../messages.js';
import { launchChromium } from './browser.js';
import type { LoadFailure } from './example.js';
import { KnownFailures } from './known-failures.js';
import { selectPages } from './pages.js';
import { serveSite } from './server.js';
import { Tab, type ExampleFailure, type PageReport } from './tab.js';

export interface CheckOptions {
  /** Seconds. */
  readonly timeout: number;
  readonly jobs: number;
  readonly option?: readonly string[];
  readonly knownFailures?: string;
  readonly update?: boolean;
  readonly chromium?: string;
}

/** Resolves to whether the site passes. */
export async function check(
  site: string,
  wanted: readonly string[],
  options: CheckOptions,
  say: Say,
): Promise<boolean> {
  const { knownFailures: path, update = false } = options;
  if (update && path === undefined)
    throw new UsageError('--update needs --known-failures, which names the file.');
  const known = path === undefined ? undefined : new KnownFailures(path, update);
  const { pages, covers } = selectPages(site, wanted);

  let done = 0;
  const reports = await checkPages(site, pages, options, (report) => {
    done++;
    if (report.examples === 0 && report.problems.length === 0) return;
    const failed = countExamples(known?.compare(report.failures, covers).unknown ?? report.failures);
    const accepted = countExamples(report.failures) - failed;
    const state =
      report.problems.length > 0 ? 'could not be checked' : tally(report.examples, failed, accepted);
    say(`[${done}/${pages.length}] ${report.page}: ${state}`);
  });

  const examples = reports.reduce((sum, report) => sum + report.examples, 0);
  const problems = new Set(reports.flatMap((report) => report.problems));
  const failures = reports.flatMap((report) => report.failures);
  const isChecked = (page: string): boolean =>
    covers(page) && !reports.some((report) => report.page === page && report.problems.length > 0);
  const comparison = known?.compare(failures, isChecked) ?? { unknown: failures, passing: [] };
  const { unknown, passing } = comparison;
  if (examples === 0 && problems.size === 0) {
    problems.add(
      'There is no example to check. One is a transcript, or a block that its output follows, in a language that is live.',
    );
  }

  if (unknown.length > 0) say(['\nFailures (- expected, + actual):', ...unknown.map(describe)].join('\n\n'));
  if (passing.length > 0) {
    const advice = update ? '' : ` Take them out of ${String(path)}, or add --update.`;
    say([`\nThese known failures have passed, or are gone.${advice}`, ...passing].join('\n  '));
  }
  for (const problem of problems) say(`\n${problem}`);
  const unchecked = reports.reduce((sum, report) => sum + report.unchecked, 0);
  if (unchecked > 0) say(`\nNot checked, for want of an output to compare: ${counted(unchecked, 'block')}.`);
  const skipped = reports.reduce((sum, report) => sum + report.skipped, 0);
  if (skipped > 0) say(`\nSkipped: ${counted(skipped, 'block')}.`);
  if (examples > 0) {
    const failed = countExamples(unknown);
    const pagesWithExamples = reports.filter((report) => report.examples > 0).length;
    say(
      `\n${counted(pagesWithExamples, 'page')}: ${tally(examples, failed, countExamples(failures) - failed)}`,
    );
  }

  if (update && problems.size > 0) say(`${String(path)} is left as it was.`);
  if (problems.size > 0) return false;
  if (!update) return unknown.length === 0;
  known?.update(comparison);
  say(`${String(path)}: ${counted(unknown.length, 'line')} added, ${passing.length} taken out.`);
  return true;
}

/** The reports are in the order of the pages. */
async function checkPages(
  site: string,
  pages: readonly string[],
  options: CheckOptions,
  onReport: (report: PageReport) => void,
): Promise<PageReport[]> {
  if (pages.length === 0) return [];
  const browser = await launchChromium(options.chromium);
  const server = await serveSite(site);
  const settings = { origin: server.origin, timeout: options.timeout * 1000, flags: options.option ?? [] };
  const broken = new Map<string, LoadFailure>();
  const waiting = [...pages.entries()];
  const reports: PageReport[] = [];

  async function work(): Promise<void> {
    const tab = await Tab.open(browser, settings, broken);
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const [index, page] = next;
      onReport((reports[index] = await tab.check(page, () => waiting.length > 0)));
    }
  }
  try {
    await Promise.all(pages.slice(0, options.jobs).map(work));
    return reports;
  } finally {
    server.close();
    await browser.close();
  }
}

function countExamples(failures: readonly ExampleFailure[]): number {
  return new Set(failures.map(({ page, example }) => `${example} ${page}`)).size;
}

function tally(examples: number, failed: number, known: number): string {
  const counts = Object.entries({ passed: examples - failed - known, failed, 'known to fail': known });
  return counts.flatMap(([state, count]) => (count > 0 ? `${count} ${state}` : [])).join(', ');
}

function describe({ page, anchor, heading, details }: ExampleFailure): string {
  return `${page}${anchor && `#${anchor}`}${heading && ` (${heading})`}\n${details.replace(/^/gm, '  ')}`;
}
