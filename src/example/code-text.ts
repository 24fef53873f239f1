/** Gets the code back out of what a highlighter has made of it. */

const BLOCKS = /^(?:block|flex|flow-root|grid|list-item|table|table-row|table-row-group)$/;
const GUTTER = /line-?(?:no|num)|gutter|(?:^|[\s-])lnt?(?:$|[\s-])/i;

/** The text of the code block inside an element. If there is one for each theme, that of the first. */
export function codeIn(element: Element): string {
  const blocks = [...element.querySelectorAll('pre')].filter((pre) => !holdsLineNumbers(pre));
  const text = textOf(blocks[0] ?? element.querySelector('code') ?? element);
  return text.replaceAll('\u00a0', ' ');
}

/** Rows end at a line break, at a `<br>`, or at the edge of a block, depending on the highlighter. */
function textOf(node: Node): string {
  if (!isElement(node)) return node.textContent ?? '';
  if (node.localName === 'br') return '\n';
  const children = [...node.childNodes].filter(isCode);
  const { display, flexDirection } = getComputedStyle(node);
  const isOneRow = display.endsWith('flex') && flexDirection === 'row';
  if (isOneRow || !children.some(isBlock)) return children.map(textOf).join('');
  return children
    .filter((child) => isElement(child) || child.textContent?.trim())
    .map((row) => textOf(row).replace(/\n$/, ''))
    .join('\n');
}

function isCode(node: Node): boolean {
  if (!isElement(node)) return node.nodeType === node.TEXT_NODE;
  return !node.matches('button, script, style') && !holdsLineNumbers(node);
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
