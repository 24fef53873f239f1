import type { Completions } from 'history-terminal';
import type { IFileSystem } from 'just-bash/browser';
import type { Shell } from './shell.js';

/** The commands that have no file in `/bin`. */
const BUILTINS =
  'cd declare eval exit export fc help let local read return set shift shopt source test type unset'.split(
    ' ',
  );

/** A word, whose last quote may still be open, or one character between words. */
const TOKEN = /(?:\\[^]?|'[^']*'?|"(?:\\[^]?|[^"\\])*"?|[^\s;|&<>()=`\\'"])+|[^]/g;
const QUOTING = /\\([^]?)|'([^']*)'?|"((?:\\[^]?|[^"\\])*)"?/g;
const BEFORE_COMMAND = /(?:^|[;|&(`\n])\s*(?:(?:if|then|elif|else|while|until|do|time|[!{]|\w+=\S*)\s+)*$/;

/** Completes a variable, a command or a path, according to what stands before the cursor. */
export async function complete(
  shell: Shell,
  fs: IFileSystem,
  line: string,
  cursor: number,
): Promise<Completions> {
  const before = line.slice(0, cursor);
  const [, brace, variable] = /\$(\{?)(\w*)$/.exec(before) ?? [];
  if (variable !== undefined) {
    const names = matching(shell.variables.keys(), variable);
    return { from: before.length - variable.length, items: names.map((name) => (brace ? `${name}}` : name)) };
  }

  const token = before.match(TOKEN)?.at(-1) ?? '';
  const word = /^[\s;|&<>()=`]$/.test(token) ? '' : token;
  const from = before.length - word.length;
  const context = before.slice(0, from);
  if (!word.includes('/') && BEFORE_COMMAND.test(context)) {
    const commands = [...BUILTINS, ...shell.ownCommands, ...(await fs.readdir('/bin').catch(() => []))];
    return { from, items: matching(commands, word).map((name) => ({ text: `${name} `, label: name })) };
  }

  const typedFolder = word.slice(0, word.lastIndexOf('/') + 1);
  const path = unquote(word);
  const start = path.slice(path.lastIndexOf('/') + 1);
  const folder = fs.resolvePath(shell.cwd, unquote(expand(typedFolder, shell)) || '.');
  const wantsFolder = /(?:^|[\s;|&(])(?:cd|pushd|rmdir)\s+$/.test(context);
  const mark = openQuote(word);
  // What replaces the name has to reopen a quote that began after the last slash.
  const opening = openQuote(typedFolder) === mark ? '' : openQuote(typedFolder) + mark;

  // A quote that is closed right after the cursor stays, and the cursor stays in front of it.
  const isClosed = mark !== '' && line[cursor] === mark;

  const names = matching(
    [...(await fs.readdir(folder).catch(() => [])), ...(start === '..' ? ['..'] : [])],
    start,
  ).filter((name) => start !== '' || !name.startsWith('.'));
  const items = names.map(async (name) => {
    const text = opening + quote(name, mark);
    const stat = await fs.stat(fs.resolvePath(folder, name)).catch(() => undefined);
    if (stat?.isDirectory) return [{ text: `${text}/`, label: `${name}/` }];
    return wantsFolder ? [] : [{ text: isClosed ? text : `${text}${mark} `, label: name }];
  });
  return { from: from + typedFolder.length, items: (await Promise.all(items)).flat() };
}

function matching(names: Iterable<string>, start: string): string[] {
  return [...new Set(names)].filter((name) => name.startsWith(start)).sort();
}

function expand(path: string, { variables }: Shell): string {
  return path
    .replace(/^~(?=\/)/, '$HOME')
    .replace(/\$\{?(\w+)\}?/g, (typed, name: string) => variables.get(name) ?? typed);
}

/** The mark of the quote that is open at the end of the word, or nothing. */
function openQuote(word: string): string {
  return /['"]/.exec(word.replace(/\\[^]|'[^']*'|"(?:\\[^]|[^"\\])*"|(['"])[^]*/g, '$1'))?.[0] ?? '';
}

function quote(name: string, mark: string): string {
  if (mark === "'") return name.replaceAll("'", String.raw`'\''`);
  // No backslash hides `!` from history expansion between double quotes.
  if (mark === '"') return name.replace(/["$\\`]/g, '\\$&').replaceAll('!', String.raw`"\!"`);
  return name.replace(/[\s!"#$&'()*;<=>?[\\\]^`{|}~]/g, '\\$&');
}

function unquote(word: string): string {
  return word.replace(
    QUOTING,
    (_quoted, escaped?: string, single?: string, double?: string) =>
      escaped ?? single ?? double?.replace(/\\(["$\\`])/g, '$1') ?? '',
  );
}
