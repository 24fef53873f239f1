/** Checks one page after another, in a browser context of its own. */
import type { Browser, BrowserContext, Page } from '@playwright/test';
import { toError } from '../../common/errors.js';
import { CACHE } from '../../interpreters/shared/start-cache.js';
import { checkable } from '../../playwright/check-examples.js';
import { driftOf } from '../../playwright/comparison/drift.js';
import { OUR_FOLDER } from '../site/layout.js';
import { LoadFailure, runExample } from './example.js';
import { deleteCachesExcept, placeOf, stayOnPage, waitForStartCache } from './in-page.js';
import type { Failure } from './known-failures.js';

export interface Settings {
  readonly origin: string;
  /** Milliseconds for each example. */
  readonly timeout: number;
  readonly flags: readonly string[];
}

export interface ExampleFailure extends Failure {
  readonly anchor: string;
  /** Counts from 0 in its page. An example has a failure for each command that fails. */
  readonly example: number;
  readonly details: string;
}

export interface PageReport {
  readonly page: string;
  examples: number;
  /** The examples that are marked `no-check`, as plain code with no output is. */
  unchecked: number;
  /** Those in which no command was to run, as with `+SKIP` on each. */
  skipped: number;
  readonly failures: ExampleFailure[];
  /** Why the page, or a part of it, could not be checked. */
  readonly problems: string[];
}

/** The languages' entries in the start cache. */
const RUNTIMES: Partial<Record<string, string>> = { python: 'python', sql: 'postgresql' };
const START_CACHE_MS = 10_000;
const PAGE_MS = 60_000;
/** All that a worker can store, apart from caches. */
const STORAGE = 'cookies,file_systems,indexeddb';

export class Tab {
  readonly #context: BrowserContext;
  readonly #settings: Settings;
  /** Why a language does not load. All tabs share it, so that none tries again. */
  readonly #broken: Map<string, LoadFailure>;
  readonly #started = new Set<string>();
  /** It is used again, since a new one costs a new process. */
  #page: Page | undefined;

  static async open(browser: Browser, settings: Settings, broken: Map<string, LoadFailure>): Promise<Tab> {
    const context = await browser.newContext({ serviceWorkers: 'block', reducedMotion: 'reduce' });
    context.setDefaultTimeout(PAGE_MS);
    await context.addInitScript(stayOnPage);
    return new Tab(context, settings, broken);
  }

  private constructor(context: BrowserContext, settings: Settings, broken: Map<string, LoadFailure>) {
    this.#context = context;
    this.#settings = settings;
    this.#broken = broken;
  }

  async check(path: string, hasNext: () => boolean): Promise<PageReport> {
    const report: PageReport = {
      page: path,
      examples: 0,
      unchecked: 0,
      skipped: 0,
      failures: [],
      problems: [],
    };
    const page = (this.#page ??= await this.#context.newPage());
    try {
      await this.#visit(page, path);
      const languages = await this.#runExamples(page, report);
      if (hasNext()) await this.#keepStarts(page, languages);
    } catch (error) {
      report.problems.push(`${path} could not be checked: ${String(toError(error).message.split('\n')[0])}`);
      // It may hang, or have crashed.
      this.#page = undefined;
      await page.close();
    }
    return report;
  }

  async #visit(page: Page, path: string): Promise<void> {
    const { origin } = this.#settings;
    const fault = faultOfOurScript(page);
    const response = await page.goto(`${origin}/${encodeURI(path)}`, { waitUntil: 'domcontentloaded' });
    if (!response?.ok()) throw new Error('it could not be opened. Rename it, if its name has # or ? in it');
    // Only now have the last page's workers ended, and none of this page's examples has run.
    const session = await this.#context.newCDPSession(page);
    await session.send('Storage.clearDataForOrigin', { origin, storageTypes: STORAGE });
    await Promise.all([session.detach(), page.evaluate(deleteCachesExcept, CACHE)]);
    const error = await Promise.race([page.locator('html[data-live]').waitFor({ state: 'attached' }), fault]);
    if (error) throw error;
  }

  /** Resolves to the languages that have run. */
  async #runExamples(page: Page, report: PageReport): Promise<Set<string>> {
    const { timeout, flags } = this.#settings;
    const languages = new Set<string>();
    const all = page.locator('history-example');
    const examples = await checkable(all);
    report.unchecked = (await all.count()) - examples.length;
    for (const [index, example] of examples) {
      const { language, code, ...place } = await example.evaluate(placeOf);
      const outcome = this.#broken.get(language) ?? (await runExample(example, language, timeout));
      if (outcome instanceof LoadFailure) {
        // An example with no language has a terminal of its page's own.
        if (language && !this.#broken.has(language)) this.#broken.set(language, outcome);
        report.problems.push((this.#broken.get(language) ?? outcome).message);
        continue;
      }
      languages.add(language);
      if (outcome.results.length === 0 && outcome.failure === undefined) report.skipped++;
      else report.examples++;
      const fail = (command: string, details: string | undefined): void => {
        if (details) report.failures.push({ page: report.page, ...place, example: index, command, details });
      };
      for (const result of outcome.results) fail(result.line, driftOf(result, flags));
      if (outcome.failure !== undefined) fail(code, `${firstRow(code)}\n(${outcome.failure})`);
    }
    return languages;
  }

  /** A runtime stores its start a moment after it has loaded, and a short page would be closed before that. */
  async #keepStarts(page: Page, languages: ReadonlySet<string>): Promise<void> {
    for (const language of languages) {
      const runtime = RUNTIMES[language];
      if (runtime === undefined || this.#started.has(runtime)) continue;
      this.#started.add(runtime);
      await page.evaluate(waitForStartCache, { cache: CACHE, runtime, timeout: START_CACHE_MS });
    }
  }
}

const firstRow = (code: string): string => code.trim().replace(/\n[^]*/, ' …');

/** The page's own scripts may well fail, without their other hosts. */
function faultOfOurScript(page: Page): Promise<Error> {
  const isOurs = (text = ''): boolean => text.includes(`/${OUR_FOLDER}/`);
  page.removeAllListeners('pageerror').removeAllListeners('response');
  return new Promise((resolve) => {
    page.on('pageerror', (error) => isOurs(error.stack) && resolve(error));
    page.on('response', (response) => {
      if (response.status() === 404 && isOurs(response.url())) {
        resolve(new Error(`${new URL(response.url()).pathname} is missing. Run live again`));
      }
    });
  });
}
