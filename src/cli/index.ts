#!/usr/bin/env node
/** The command line: its arguments, its help and its exit codes. */
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { parse } from 'css-what';
import { version } from '../../package.json';
import { toError } from '../common/errors.js';
import { languageNamed, type Language } from '../interpreters/shared/languages.js';
import { DOCTEST_FLAGS } from '../playwright/comparison/drift.js';
import { check, type CheckOptions } from './check/command.js';
import { makeLive, type LiveOptions } from './live/command.js';
import { UsageError } from './messages.js';

const FAILED = 1;
const WRONG_CALL = 2;
/** A longer timer would fire at once. */
const MAX_SECONDS = 2_000_000;
const DIST = dirname(fileURLToPath(import.meta.url));

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function language(name: string): Language {
  const found = languageNamed(name);
  if (!found) throw new InvalidArgumentError('The languages are python, sql and javascript.');
  return found;
}

function selectors(text: string, earlier: string[] = []): string[] {
  try {
    if (parse(text).length > 0) return [...earlier, text];
  } catch {
    // The parser's own message is about its tokens.
  }
  throw new InvalidArgumentError('It must be a CSS selector.');
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= MAX_SECONDS) return Number(text);
  throw new InvalidArgumentError(`It must be a number of seconds above 0, up to ${MAX_SECONDS}.`);
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

function flags(text: string, earlier: string[] = []): string[] {
  const name = text.replace(/^\+/, '').toUpperCase();
  if (!DOCTEST_FLAGS.includes(name))
    throw new InvalidArgumentError(`The flags are ${DOCTEST_FLAGS.join(', ')}.`);
  return [...earlier, name];
}

const program = new Command('history-terminal')
  .description('Makes the examples of a built docs site run, and checks them.')
  .version(version)
  .showHelpAfterError('Add --help for the usage.')
  .exitOverride();

program
  .command('live')
  .summary('make the code blocks of a built site run')
  .description('Copies the runtime to SITE/history-terminal, and adds one script tag to each page.')
  .argument('<site>', "the folder with the site's HTML")
  .option('--language <name>', 'python, sql or javascript, for the blocks that name none', language)
  .option('--startup <file>', 'hidden set-up: a .py, .sql or .js file', repeated)
  .option('--package <package>', "a wheel's file, or the name of a package of Pyodide", repeated)
  .option('--module <path>', 'a Python or JavaScript module: a file or a folder', repeated)
  .option('--data <path>', "a file or a folder, for Python's open() and SQL's copy", repeated)
  .option('--selector <css>', 'only the code blocks that match, or are inside a match', selectors)
  .option('--pyodide <folder>', 'a full Pyodide distribution, in place of the npm package')
  .addHelpText(
    'after',
    '\nAll but --language and --pyodide can be repeated.\n\nExample:\n  history-terminal live build/html --language python',
  )
  .action((site: string, options: LiveOptions) => makeLive(site, options, DIST, console.log));

program
  .command('check')
  .summary('run the examples of a live site, and compare their output')
  .description('Runs each page of a live site in a fresh interpreter, in Chromium through Playwright.')
  .argument('<site>', 'the folder that `live` has prepared')
  .argument('[page...]', 'files or folders in it (default: all pages)')
  .option('--timeout <seconds>', 'the limit for each example', seconds, 30)
  .option('-o, --option <flag>', 'a flag of doctest, such as NORMALIZE_WHITESPACE (can be repeated)', flags)
  .option('--known-failures <file>', 'accept the failures that this file lists')
  .option('--update', 'write the failures of this run to that file')
  .option('--jobs <count>', 'how many pages run at a time', count, Math.min(availableParallelism(), 4))
  .addOption(new Option('--chromium <path>', 'the Chromium or Chrome to run').env('CHROMIUM_PATH'))
  .addHelpText(
    'after',
    '\nThe exit code is 0, 1 if an example fails or there is none, or 2 for a wrong call.\n\nExample:\n  history-terminal check build/html tutorial',
  )
  .action(async (site: string, pages: string[], options: CheckOptions) => {
    if (!(await check(site, pages, options, console.log))) process.exitCode = FAILED;
  });

try {
  await program.parseAsync();
} catch (error) {
  // Commander has printed its own message. One from the system names the file; for any other, the stack is needed.
  const isForUser = error instanceof UsageError || (error instanceof Error && 'syscall' in error);
  if (!(error instanceof CommanderError))
    console.error(isForUser ? `error: ${toError(error).message}` : error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : WRONG_CALL;
}
