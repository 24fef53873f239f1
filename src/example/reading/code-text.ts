/** Gets the code back out of what a highlighter has made of it. */
import type { Prompts } from './prompt-styles.js';

const BLOCKS = /^(?:block|flex|flow-root|grid|list-item|table|table-row|table-row-group)$/;
const GUTTER = /line-?(?:no|num)|gutter|(?:^|[\s-])lnt?(?:$|[\s-])/i;

/** Buttons, notes and an example's own terminal, which themes and authors put in among the code. */
const ASIDE =
  'button, script, style, nav, aside, [slot], history-example, .md-annotation, .lineannotation, .conum, .conum + b';

/** The `<pre>` elements with code: that element itself, or those inside it. */
export function codeBlocksIn(element: Element): HTMLElement[] {
  const all = element instanceof HTMLPreElement ? [element] : [...element.querySelectorAll('pre')];
  return all.filter((pre) => !holdsLineNumbers(pre) && !pre.parentElement?.closest('pre'));
}

/** The text of the code block inside an element. If there is one for each theme, that of the first. */
export function codeIn(element: Element): string {
  const block = codeBlocksIn(element)[0] ?? element.querySelector('code') ?? element;
  const text = textOf(block).replaceAll('\u00a0', ' ');
  // DocBook lets a long row wrap at a zero-width space. Elsewhere one is the author's.
  return block.matches('.programlisting, .screen') ? text.replaceAll('\u200b', '') : text;
}

/** Rows end at a line break, at a `<br>`, or at the edge of a block, depending on the highlighter. */
function textOf(node: Node): string {
  if (!isElement(node)) return node.textContent ?? '';
  if (node.localName === 'br') return '\n';
  const children = [...node.childNodes].filter(isCode);
  const { display, flexDirection } = getComputedStyle(node);
  const isOneRow = display.endsWith('flex') && flexDirection === 'row';
  return isOneRow || !children.some(isBlock) ? children.map(textOf).join('') : textOfBlocks(children);
}

/** Each block is a row, and so is each run of inline nodes between two. */
function textOfBlocks(children: readonly Node[]): string {
  const rows: string[] = [];
  let inline = '';
  const endInline = (): void => {
    if (inline.trim() !== '') rows.push(inline);
    inline = '';
  };
  for (const child of children) {
    if (isBlock(child)) {
      endInline();
      // Some put a space in an empty row, so that it keeps its height.
      rows.push(textOf(child).replace(/^[ \u00a0]$/, ''));
    } else inline += textOf(child);
  }
  endInline();
  return rows.map((row) => row.replace(/\n$/, '')).join('\n');
}

function isCode(node: Node): boolean {
  if (!isElement(node)) return node.nodeType === node.TEXT_NODE;
  return !node.matches(ASIDE) && !holdsLineNumbers(node) && !isDecoration(node);
}

/** Such as a column of numbers that CSS draws, or a stripe behind a row. */
function isDecoration(element: Element): boolean {
  if (element.textContent.trim() !== '') return false;
  const { position, float } = getComputedStyle(element);
  return position === 'absolute' || /^(?:left|right)$/.test(float);
}

function isBlock(node: Node): boolean {
  return isElement(node) && BLOCKS.test(getComputedStyle(node).display);
}

/** Only digits count, since prompts are often kept from being selected too. */
function holdsLineNumbers(element: Element): boolean {
  if (!/^\s*\d[\d\s]*$/.test(element.textContent)) return false;
  const isNamed = [element, element.closest('td')].some((part) => GUTTER.test(part?.className ?? ''));
  return isNamed || element.ariaHidden === 'true' || getComputedStyle(element).userSelect === 'none';
}

function isElement(node: Node): node is Element {
  return node.nodeType === node.ELEMENT_NODE;
}

/** No code starts with these. */
const PROMPTS = { prompt: '\0$', continuation: '\0>' };

/** Prism's command-line plugin draws prompts with CSS, in a column with one span for each row. This puts them in the text. */
export function withDrawnPrompts(
  code: string,
  element: Element,
): { code: string; prompts: Prompts } | undefined {
  const spans = element.querySelector('.command-line-prompt')?.children;
  if (!spans) return undefined;
  const rows = code.split('\n').map((row, index) => {
    if (spans[index]?.matches('[data-continuation-prompt]')) return `${PROMPTS.continuation} ${row}`;
    return spans[index]?.matches('[data-prompt], [data-user]') ? `${PROMPTS.prompt} ${row}` : row;
  });
  return { code: rows.join('\n'), prompts: PROMPTS };
}
