/** Finds the code blocks that can run, and gives each a `<history-example>`. */
import { EXAMPLE } from '../common/internals.js';
import { codeBlocksIn, codeIn } from '../example/reading/code-text.js';
import { terminalIn } from '../example/dock.js';
import { exampleOf, type Example } from '../example/example.js';
import { frameOf, outputBlockOf } from '../example/reading/page-blocks.js';
import { readTranscript, showsOutput } from '../example/reading/transcript.js';
import { languageNamed, type Language } from '../interpreters/shared/languages.js';
import { languageOf } from './language.js';
import type { LiveOptions } from './options.js';
import type { Terminals } from './terminals.js';

/** Where React and Vue mount. They fail if a node of theirs is moved. */
const FRAMEWORK_ROOT = '#__docusaurus, #__next, #___gatsby, #__nuxt, #app, #root';
/** A search shows excerpts of other pages, with their code blocks. */
const NOT_THE_PAGE = 'a[href], [role=search], [role=listbox], .md-search';
const NO_CODE = '.synopsis, .literallayout, .mermaid, :has(.viewcode-block)';
const COPY_BUTTON =
  'button:is([class*=copy i], [title*=copy i], [aria-label*=copy i], [data-clipboard-target]), clipboard-copy';

interface Found {
  readonly pre: Element;
  readonly language: Language;
  /** False for plain code with no output block. */
  readonly canBeChecked: boolean;
  /** The space below it, in pixels. */
  readonly margin: number;
}

/** Blocks that have been looked at, or are another's output. */
const seen = new WeakSet<Element>();
const added = new Set<Example>();

export function addExamples(options: LiveOptions, terminals: Terminals): void {
  const supply = (example: Example, language: Language): void => {
    example.element.setAttribute('language', language);
    example.supply = () => terminals.supplyFor(example.element, language);
    added.add(example);
    example.restoreEdit();
  };
  // All is read before anything is changed, since each change would cost a new layout.
  const found: Found[] = [];
  const blocks = codeBlocksIn(document.documentElement);
  let hasFrames: boolean | undefined;
  for (const pre of blocks) {
    if (seen.has(pre) || pre.closest(`history-example, ${NOT_THE_PAGE}`)) continue;
    seen.add(pre);
    hasFrames ??= blocks.some((other) => frameOf(other) !== other);
    const block = read(pre, options, hasFrames);
    if (block) found.push(block);
  }
  for (const block of found) supply(wrap(block), block.language);

  // An author's own examples need no terminal in the page either.
  const byHand = terminalIn(document) ? [] : document.querySelectorAll('history-example:not([for])');
  for (const element of byHand) {
    const example = exampleOf(element);
    if (!example || example.supply) continue;
    const [pre = element] = codeBlocksIn(element);
    const name = element.getAttribute('language');
    const language = name === null ? languageOf(pre, codeIn(pre), options.language) : languageNamed(name);
    if (isLive(language, options)) supply(example, language);
  }
  for (const example of added) followBlock(example);
}

/** A theme may add its copy button at any time, and a framework may take the block away. */
function followBlock(example: Example): void {
  const { block, element } = example;
  if (block.querySelector(COPY_BUTTON)) example.view.copy.hidden = true;
  if (block.isConnected) return;
  added.delete(example);
  if (block !== element) element.remove();
}

function read(pre: Element, options: LiveOptions, hasFrames: boolean): Found | undefined {
  const { selector } = options;
  if (selector === undefined ? pre.matches(NO_CODE) : !pre.closest(selector)) return undefined;
  const code = codeIn(pre);
  const language = languageOf(pre, code, options.language);
  if (!isLive(language, options)) return undefined;
  const commands = readTranscript(code, { language });
  if (commands.length === 0) return undefined;

  const isSession = showsOutput(commands);
  // Where code is marked as such, a bare block is a grammar, a diagram or output.
  const isBare = hasFrames && frameOf(pre) === pre && !pre.matches('.programlisting, :has(code)');
  if (!isSession && (pre.matches('.screen') || (isBare && selector === undefined))) return undefined;
  const output = isSession ? undefined : outputBlockOf(pre);
  if (output) seen.add(output);
  return { pre, language, canBeChecked: isSession || output !== undefined, margin: marginBelow(pre) };
}

function isLive(language: Language | undefined, options: LiveOptions): language is Language {
  return language !== undefined && (language === options.language || options[language] !== undefined);
}

/** The margins of a block and of its frames collapse into the largest. */
function marginBelow(pre: Element): number {
  const frame = frameOf(pre);
  let margin = 0;
  for (let part: Element | null = pre; part && frame.contains(part); part = part.parentElement) {
    const { marginBottom, overflowY, display } = getComputedStyle(part);
    const keepsInside = overflowY !== 'visible' || display !== 'block';
    margin = Math.max(keepsInside ? 0 : margin, parseFloat(marginBottom) || 0);
  }
  return margin;
}

function wrap({ pre, canBeChecked, margin }: Found): Example {
  const element = document.createElement('history-example');
  element.toggleAttribute('no-check', !canBeChecked);
  const frame = frameOf(pre);
  const isOwned = frame.closest(FRAMEWORK_ROOT) !== null;
  if (isOwned && frame !== pre) {
    // Inside the frame it is hidden and removed with it, as in a group of tabs.
    element.style.padding = '1px 12px 6px';
    frame.append(element);
  } else {
    element.style.setProperty('--block-margin', `${margin}px`);
    frame.after(element);
  }
  if (isOwned) element[EXAMPLE].block = frame;
  else element.append(frame);
  return element[EXAMPLE];
}
