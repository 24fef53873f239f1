/** Tells a `--selector` that can find no code block. What only a browser could decide is taken to match. */
import { AttributeAction, isTraversal, parse, SelectorType, type Selector } from 'css-what';
import type { Tag } from '../site/outline.js';

/** A browser adds these where a page leaves them out. */
const IMPLIED = ['html', 'body', 'tbody'].map((name) => ({ name, attributes: {} }));
/** Pages are read byte by byte, whatever their encoding. */
const NOT_ASCII = /[^\0-\x7f]/;

/** `aroundCode` are the site's code blocks, and the elements that hold one. */
export function mayFindCode(selector: string, aroundCode: readonly Tag[]): boolean {
  const tags = [...IMPLIED, ...aroundCode];
  const isFound = (tests: Selector[]): boolean =>
    tags.some((tag) => tests.every((test) => mayPass(tag, test)));
  return parse(selector).some((parts) => ancestryOf(parts).every(isFound));
}

/** The tests for the selected element, and for each ancestor that the selector names. */
function ancestryOf(parts: readonly Selector[]): Selector[][] {
  const ancestry: Selector[][] = [[]];
  for (const part of parts) {
    if (part.type === SelectorType.Adjacent || part.type === SelectorType.Sibling) ancestry.pop();
    if (isTraversal(part)) ancestry.push([]);
    else ancestry.at(-1)?.push(part);
  }
  return ancestry;
}

function mayPass({ name, attributes }: Tag, test: Selector): boolean {
  if (test.type === SelectorType.Tag) return name === test.name.toLowerCase();
  if (test.type !== SelectorType.Attribute) return true;
  const value = attributes[test.name.toLowerCase()];
  if (value === undefined) return false;
  if (test.ignoreCase === true || NOT_ASCII.test(test.value)) return true;
  if (test.action === AttributeAction.Equals) return value === test.value;
  return test.action === AttributeAction.Element
    ? value.split(/\s+/).includes(test.value)
    : value.includes(test.value);
}
