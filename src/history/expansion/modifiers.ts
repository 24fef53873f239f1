import type { Word } from './tokenize.js';
import { checkLength } from '../limits.js';
import { ExpansionError, type WorkBudget } from './guards.js';
import type { Modifier, Scope } from './parse.js';

/** What expansions remember from one line to the next. */
export interface ExpansionMemory {
  /** The last `!?text?` that was found, and the word it was found in. */
  search?: { readonly text: string; readonly word: string };
  substitution?: { readonly old: string; readonly replacement: string };
}

export interface ModifierContext {
  readonly memory: ExpansionMemory;
  readonly budget: WorkBudget;
  split(text: string): readonly Word[];
}

type Substitute = Extract<Modifier, { type: 'substitute' }>;

/** Each cuts the text at its last separator, and leaves a text without one alone. */
const PATH_CUTS: Partial<Record<string, [separator: string, cut: (text: string, at: number) => string]>> = {
  h: ['/', (text, at) => text.slice(0, at)],
  t: ['/', (text, at) => text.slice(at + 1)],
  r: ['.', (text, at) => text.slice(0, at)],
  e: ['.', (text, at) => text.slice(at)],
};

export function applyModifiers(
  selected: string,
  modifiers: readonly Modifier[],
  context: ModifierContext,
): { text: string; printOnly: boolean } {
  let text = selected;
  let printOnly = false;
  let quoting: 'q' | 'x' | undefined;
  // Path modifiers that can no longer change the text are skipped, so a long chain takes linear time.
  const exhausted = new Set<string>();

  for (const modifier of modifiers) {
    if (modifier.type === 'substitute') {
      text = substitute(text, modifier, context);
      exhausted.clear();
      continue;
    }
    const { letter } = modifier;
    const [separator = '', cut] = PATH_CUTS[letter] ?? [];
    if (letter === 'p') printOnly = true;
    else if (letter === 'q' || letter === 'x') quoting = letter;
    else if (!cut) throw new ExpansionError(`${letter}: unrecognized history modifier`);
    else if (!exhausted.has(letter)) {
      const at = text.lastIndexOf(separator);
      context.budget.spend(text.length - at);
      if (at < 0 || letter === 't' || letter === 'e') exhausted.add(letter);
      if (at >= 0) text = cut(text, at);
    }
  }
  if (quoting) context.budget.spend(text.length);
  return { text: quoting ? quote(text, quoting === 'x') : text, printOnly };
}

function quote(text: string, eachWord: boolean): string {
  let length = text.length + 2;
  const inner = text.replace(eachWord ? /['\t\n ]/g : /'/g, (char) => {
    const quoted = char === "'" ? "'\\''" : `'${char}'`;
    checkLength((length += quoted.length - 1));
    return quoted;
  });
  return `'${inner}'`;
}

function substitute(text: string, { scope, patterns, source }: Substitute, context: ModifierContext): string {
  const { memory, budget } = context;
  if (patterns) {
    const old = patterns.old || (memory.substitution?.old ?? memory.search?.text);
    if (old) memory.substitution = { old, replacement: fillAmpersands(patterns.replacement, old) };
  }
  if (!memory.substitution) throw new ExpansionError(`${source}: no previous substitution`);

  const { old, replacement } = memory.substitution;
  budget.spend(text.length);
  const places = occurrences(text, old, scope, context);
  if (places.length === 0) throw new ExpansionError(`${source}: substitution failed`);
  const length = text.length + places.length * (replacement.length - old.length);
  checkLength(length);
  budget.spend(Math.max(length - text.length, 0));

  let result = '';
  let copied = 0;
  for (const place of places) {
    result += text.slice(copied, place) + replacement;
    copied = place + old.length;
  }
  return result + text.slice(copied);
}

function occurrences(text: string, old: string, scope: Scope, context: ModifierContext): number[] {
  const places: number[] = [];
  if (scope === 'words') {
    for (const word of context.split(text)) {
      const at = word.text.indexOf(old);
      if (at >= 0) places.push(word.start + at);
    }
    return places;
  }
  for (let at = text.indexOf(old); at >= 0; at = text.indexOf(old, at + old.length)) {
    places.push(at);
    if (scope === 'first') break;
  }
  return places;
}

/** `&` stands for the old text, and `\&` for itself. */
function fillAmpersands(replacement: string, old: string): string {
  let length = replacement.length;
  return replacement.replace(/\\?&/g, (found) => {
    const filled = found === '&' ? old : '&';
    checkLength((length += filled.length - found.length));
    return filled;
  });
}
