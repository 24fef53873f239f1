/** What the markup around a `<pre>` says of it, in the pages of the common docs generators. */
import { codeIn, codeBlocksIn } from './code-text.js';
import { languageOfCode, readTranscript, showsOutput } from './transcript.js';

const WRAPPER = 'div, figure, table, tbody, tr, td';
const PROSE = ':scope > :is(p, ul, ol, h1, h2, h3, h4, h5, h6)';
const FRAME = /highlight|language-|codehilite|expressive-code|sourceCode|code-?block/i;
const LANGUAGE_CLASS = /(?:^|\s)(?:(?:language|lang|highlight(?:-source)?)-|(?:sourceCode|code) )(\S+)/;
const OUTPUT_NAME = /^(?:none|output|plain|plaintext|results?|stdout|text|txt)$/;
/** The rule below the heading of psql's table. */
const TABLE = /^\s*\S.*\n *-{3}[-+]* *$/m;
/** A block that comes after more prose than this is about something else. */
const MAX_PROSE = 400;
const ANNOUNCES_FILE = /\bfile\b/i;
const ANNOUNCES_OUTPUT = /\b(?:output|print|result|return|give|produce|show)/i;

/** The outermost element that a highlighter has put around the block, with its title, numbers and buttons. */
export function frameOf(pre: Element): Element {
  let frame = pre;
  for (let outer = pre.parentElement; outer?.matches(WRAPPER); outer = outer.parentElement) {
    if (outer.querySelector(PROSE) || codeBlocksIn(outer).length > 1) break;
    if (FRAME.test(outer.className)) frame = outer;
  }
  return frame;
}

/** In lower case. Undefined if the block names none, which Sphinx writes as `default`. */
export function languageNameOf(pre: Element): string | undefined {
  const frame = frameOf(pre);
  const parts = [pre.querySelector('code') ?? pre];
  for (let part: Element | null = pre; part && frame.contains(part); part = part.parentElement)
    parts.push(part);
  const nameIn = (part: Element): string | undefined =>
    part.getAttribute('data-language') ??
    part.getAttribute('data-lang') ??
    LANGUAGE_CLASS.exec(part.className)?.[1];
  const name = parts.map(nameIn).find(Boolean)?.toLowerCase();
  return name === 'default' ? undefined : name;
}

/** DocBook has none. Its spans mark notes and emphasis. */
export const hasColors = (pre: Element): boolean => pre.matches(':not(.programlisting):has(span[class])');

/** The block that shows the output of this one: the next, if it is near and marked as no code. */
export function outputBlockOf(pre: Element): Element | undefined {
  const next = nextBlock(pre);
  if (!next || ![null, pre.closest('history-example')].includes(next.closest('history-example'))) return;
  const [name, text] = [languageNameOf(next), codeIn(next)];
  const isOutput =
    name === undefined
      ? next.matches('.screen, :has(> samp)') || TABLE.test(text) || (hasColors(pre) && !hasColors(next))
      : OUTPUT_NAME.test(name);
  // A block with commands and their output is an example of its own.
  const language = name === undefined ? languageOfCode(text, 'sql') : undefined;
  return isOutput && !showsOutput(readTranscript(text, { language })) ? next : undefined;
}

function nextBlock(pre: Element): Element | undefined {
  const frame = frameOf(pre);
  const walker = document.createTreeWalker(pre.getRootNode(), NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
  walker.currentNode = frame;
  let prose = '';
  for (let node; (node = walker.nextNode()) && prose.length <= MAX_PROSE;) {
    if (frame.contains(node)) continue;
    if (!(node instanceof Element)) prose += node.textContent?.replace(/\s+/g, ' ') ?? '';
    else if (/^h[1-6]$/.test(node.localName)) return undefined;
    else if (node.localName === 'pre' && codeBlocksIn(node).length > 0) {
      return ANNOUNCES_FILE.test(prose) && !ANNOUNCES_OUTPUT.test(prose) ? undefined : node;
    }
  }
  return undefined;
}

/**
 * Python-Markdown does not know the tag, and gives it a paragraph of its own before the block. This gives an example
 * that is empty in that way its block.
 */
export function takeBlockBelow(example: Element): void {
  const paragraph = example.parentElement;
  const isAlone = paragraph?.localName === 'p' && paragraph.textContent.trim() === '';
  const block = isAlone ? paragraph.nextElementSibling : null;
  if (!paragraph || !block || codeBlocksIn(block).length === 0) return;
  example.append(block);
  paragraph.replaceWith(example);
}
