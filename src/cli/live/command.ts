/** `history-terminal live`. It reads and checks everything before it writes anything. */
import {
  accessSync,
  chmodSync,
  constants,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { languageNamed, TITLES, type Language } from '../../interpreters/shared/languages.js';
import type { Files } from '../files.js';
import { counted, UsageError, type Say } from '../messages.js';
import { listSite } from '../site/layout.js';
import { PageFile } from '../site/page-file.js';
import { readAuthorFiles, type AuthorFiles, type AuthorOptions } from './author.js';
import { entryScript, optionsScript, type Value } from './code.js';
import { javascriptOptions, pythonOptions, sqlOptions, type PythonChoices } from './options.js';
import { Output } from './output.js';
import { MissingRuntime } from './runtimes.js';
import { mayFindCode } from './selector.js';
import { tagFor } from './tag.js';

export interface LiveOptions extends AuthorOptions, PythonChoices {
  readonly language?: Language;
  readonly selector?: readonly string[];
}

/** `dist` is the package's built folder. */
export function makeLive(site: string, options: LiveOptions, dist: string, say: Say): void {
  const listing = listSite(site);
  const output = new Output(site);
  const author = readAuthorFiles(options);
  const pages = new Map(
    listing.pages
      .map((path) => [path, new PageFile(readFileSync(join(site, path)), path)] as const)
      .filter(([, { outline }]) => outline.isDocument),
  );
  for (const folder of new Set([site, ...[...pages.keys()].map((path) => dirname(join(site, path)))])) {
    accessSync(folder, constants.W_OK);
  }

  const named = [...pages.values()].flatMap(({ outline }) => [...outline.languageNames].map(languageNamed));
  const scripts = addLanguages(output, author, options, new Set(named), say);
  const runtime = output.addFolder('runtime', runtimeFiles(dist, [...scripts.keys()]));
  const settings = { language: options.language, selector: options.selector?.join(', ') };
  const version = output.addEntry(entryScript(`${runtime}live.js`, settings, scripts));

  output.write();
  for (const [path, page] of pages) {
    replace(join(site, path), page.withTag(tagFor(site, path, page.outline.assets, version)));
  }

  const aroundCode = [...pages.values()].flatMap(({ outline }) => [...outline.aroundCode]);
  for (const selector of options.selector ?? []) {
    // It is no error, since a page's own scripts may add what it looks for.
    if (!mayFindCode(selector, aroundCode))
      say(
        `--selector ${selector} matches no code block. It must match a <pre>, or an element that holds one.`,
      );
  }
  const fragments = listing.pages.filter((path) => !pages.has(path));
  if (fragments.length > 0) say(`Left as it is, since it is no whole page: ${some(fragments)}`);
  if (listing.links.length > 0) say(`Left as it is, since it is a symbolic link: ${some(listing.links)}`);
  const titles = new Intl.ListFormat('en-GB').format([...scripts.keys()].map((name) => TITLES[name]));
  say(`${titles} examples are live in ${site} (${counted(pages.size, 'page')}).`);
}

/** Gives the script with the options of each language that is live. */
function addLanguages(
  output: Output,
  author: AuthorFiles,
  options: LiveOptions,
  named: ReadonlySet<Language | undefined>,
  say: Say,
): Map<Language, string> {
  const hasPythonOption = options.package !== undefined || options.pyodide !== undefined;
  const candidates: [Language, hasOption: boolean, () => Value][] = [
    [
      'python',
      hasPythonOption || author.modules.python.size > 0,
      () => pythonOptions(output, author, options, say),
    ],
    ['sql', false, () => sqlOptions(output, author, say)],
    ['javascript', author.modules.javascript.size > 0, () => javascriptOptions(output, author)],
  ];
  const scripts = new Map<Language, string>();
  for (const [language, hasOption, optionsOf] of candidates) {
    const isAskedFor = hasOption || options.language === language || author.startup[language].length > 0;
    if (!isAskedFor && !named.has(language)) continue;
    try {
      scripts.set(language, output.addFile(language, '.js', Buffer.from(optionsScript(optionsOf()))));
    } catch (error) {
      if (isAskedFor || !(error instanceof MissingRuntime)) throw error;
      say(`The site's ${TITLES[language]} blocks are left alone: ${error.message}`);
    }
  }
  if (scripts.size === 0) {
    throw new UsageError('No language is live. If the code blocks name none, give --language.');
  }
  if (author.data.size > 0 && !scripts.has('python') && !scripts.has('sql')) {
    throw new UsageError(
      '--data is for Python and SQL, and neither is live. JavaScript can fetch any file of the site.',
    );
  }
  return scripts;
}

function runtimeFiles(dist: string, languages: readonly Language[]): Files {
  const scripts = readdirSync(join(dist, 'site')).map((name) => [name, `site/${name}`] as const);
  const workers = languages.map((name) => [`workers/${name}.js`, `workers/${name}.js`] as const);
  return new Map([...scripts, ...workers].map(([path, source]) => [path, readFileSync(join(dist, source))]));
}

/** By a rename, so that a page is never half written, and a hard link to it keeps the old bytes. */
function replace(path: string, contents: Buffer): void {
  if (contents.equals(readFileSync(path))) return;
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}`);
  writeFileSync(draft, contents, { flag: 'wx' });
  chmodSync(draft, statSync(path).mode);
  renameSync(draft, path);
}

function some([first, ...others]: readonly string[]): string {
  return `${String(first)}${others.length > 0 ? `, and ${others.length} more` : ''}`;
}
