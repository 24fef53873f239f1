import type { Candidate, Completions, Line } from '../../addon/index.js';
import type { Session } from './session.js';
import { quoted, unquote } from '../../shell-syntax/quoting.js';
import { scan, type Place } from '../../shell-syntax/scan.js';

const VARIABLE = /(?<!\\)\$(\{?)(\w*)$/;
/** As in Readline, what is completed starts after the last of these. */
const WORD_BREAK = /((?:[^\\'"=:]|\\[^]?|'[^']*'?|"(?:[^\\"]|\\[^]?)*"?)+|[=:]+)/g;
const OUR_NAME = /^__ht(?:_|$)/;

/** Asks the shell what could stand at the cursor. The page finds the word, and quotes the answers. */
export async function complete(
  session: Session,
  { text, cursor }: Line,
  signal: AbortSignal,
): Promise<Completions | undefined> {
  const { place } = scan(text.slice(0, cursor), session.state.isZsh);
  if (!place) return undefined;
  const whole = text.slice(place.from, cursor);
  const ask = async (...request: string[]): Promise<[style: string, found: string[]]> => {
    const [style = '', ...found] = await session.complete(request, signal);
    return [style, [...new Set(found)].filter((name) => name !== '' && !OUR_NAME.test(name)).sort()];
  };

  const [, brace, name] = (unquote(whole).quote !== "'" && VARIABLE.exec(whole)) || [];
  if (name !== undefined) {
    const [, found] = await ask('variable', name);
    const closer = brace && text[cursor] !== '}' ? '}' : '';
    return { from: cursor - name.length, items: found.map((label) => ({ label, text: label + closer })) };
  }

  const parts = whole.match(WORD_BREAK) ?? [''];
  const word = /^[=:]+$/.test(parts.at(-1) ?? '') ? '' : (parts.at(-1) ?? '');
  const { value, quote } = unquote(word);
  const lead = unquote(whole.slice(0, whole.length - word.length)).value;
  const kind = kindOf(place, whole, session.state.isZsh && quote !== '');
  const words = [...place.words.flatMap((other) => other.match(WORD_BREAK) ?? []), ...parts];
  const [style, found] = await ask(kind, value, [...place.words, whole].join(' '), ...words);

  const next = text.charAt(cursor);
  const space = next === ' ' || (quote !== '' && next === quote) ? '' : ' ';
  if (style === 'quoted') {
    const items = found.map((label) => ({
      label: baseName(label),
      text: label + (/[/=:,@]$/.test(label) ? '' : space),
    }));
    return { from: place.from, items };
  }
  const item = (candidate: string): Candidate => {
    if (style === 'bare') return { label: candidate.trimEnd(), text: candidate };
    if (style === 'words' && kind !== 'command') return { label: candidate, text: candidate + space };
    const end = candidate.endsWith('/') ? '' : (next === quote ? '' : quote) + space;
    // bash-completion finds a file such as `k=v` by its whole name.
    const rest = lead && candidate.startsWith(lead + value) ? candidate.slice(lead.length) : candidate;
    return { label: baseName(candidate), text: requoted(word, rest) + end };
  };
  return { from: cursor - word.length, items: found.map(item) };
}

/** zsh's completion system would rewrite an open quote, so in one only files are offered. */
function kindOf({ role, words }: Place, word: string, wantsFiles: boolean): Place['role'] {
  if (role === 'command') return /[/=]|^~/.test(word) ? 'file' : role;
  return wantsFiles || words.length === 0 ? 'file' : role;
}

/** Keeps as much of the typed word as the candidate starts with, since it may hold a `~` or a variable. */
function requoted(word: string, candidate: string): string {
  const folder = word.slice(0, word.lastIndexOf('/') + 1);
  const { quote } = unquote(word);
  // A backslash at the end escapes nothing yet.
  for (const kept of [word.replace(/(?<!\\)((?:\\\\)*)\\$/, '$1'), folder, '']) {
    const start = unquote(kept);
    if (!candidate.startsWith(start.value)) continue;
    const opening = start.quote === quote ? '' : start.quote + quote;
    return kept + opening + quoted(candidate.slice(start.value.length), quote);
  }
  return word;
}

function baseName(path: string): string {
  return /[^/]+\/?$/.exec(path)?.[0] ?? path;
}
