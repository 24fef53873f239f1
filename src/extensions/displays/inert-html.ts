/**
 * Keeps of some HTML only what shows text, tables and embedded pictures. A frame's sandbox and policy do not stop all
 * that reaches the network: a link may still be followed, and a `<link>` may still connect.
 */
import { MAX_ELEMENTS } from './limits.js';
import { addressOf, PAPER, SVG, SVG_NAMESPACE } from './picture.js';

const wordsOf = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const ELEMENTS =
  wordsOf(`a abbr article aside b bdi bdo big blockquote br caption center cite code col colgroup dd del
  details dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header hr i img ins kbd label li mark meter ol
  p pre progress q rp rt ruby s samp section small span strike strong sub summary sup table tbody td tfoot th thead time
  tr tt u ul var wbr`);
/** What is in these is not text to show. Any other unknown element is replaced by what is in it. */
const WITHOUT_TEXT = wordsOf('script style title template iframe noembed noframes');
const ATTRIBUTES =
  wordsOf(`abbr align alt aria-hidden aria-label bgcolor class color colspan dir display headers height
  hidden id lang max min open reversed role rowspan scope span start title type valign value width`);
const MATHML_NAMESPACE = 'http://www.w3.org/1998/Math/MathML';
const MATHML_ELEMENT = /^(?:m[a-z]+|semantics|annotation)$/;

/** What is left of the HTML. Its nodes belong to a document that loads nothing. */
export interface InertHtml {
  readonly body: HTMLElement;
  readonly css: readonly string[];
}

interface Policy {
  createHTML(html: string): string;
}
const policies = new WeakMap<Window, Policy | undefined>();

/** For a page with Trusted Types. Give the result only to an inert parser, or to a frame without scripts. */
export function trusted(html: string, window: Window): string {
  // TypeScript's DOM has no Trusted Types. Its sinks take what a policy makes in place of a string.
  const { trustedTypes } = window as { trustedTypes?: { createPolicy(name: string, rules: Policy): Policy } };
  if (!policies.has(window))
    policies.set(window, trustedTypes?.createPolicy('history-terminal', { createHTML: (text) => text }));
  return policies.get(window)?.createHTML(html) ?? html;
}

export function parseInert(html: string): InertHtml {
  const source = new DOMParser().parseFromString(trusted(`<!doctype html>${html}`, window), 'text/html');
  if (source.querySelectorAll('*').length > MAX_ELEMENTS) throw new Error('it is too large');
  return {
    body: source.body,
    css: Array.from(source.querySelectorAll('style'), (style) => style.textContent),
  };
}

/** Builds new nodes, so nothing comes along that is not named above. */
export function copyChildren(source: Node, target: Element): void {
  for (const node of source.childNodes) {
    if (node instanceof Text) target.append(node.data);
    if (!(node instanceof Element) || WITHOUT_TEXT.has(node.localName)) continue;
    const copy = copyOf(node, target.ownerDocument);
    if (copy) target.append(copy);
    if (node.namespaceURI !== SVG_NAMESPACE) copyChildren(node, copy ?? target);
  }
}

function copyOf(source: Element, document: Document): Element | undefined {
  const copy = emptyCopyOf(source, document);
  if (!copy) return undefined;
  for (const { name, value } of source.attributes) {
    // A strict policy blocks the attribute, but not the CSS object model.
    if (name === 'style') copy.style.cssText += value;
    else if (ATTRIBUTES.has(name)) copy.setAttribute(name, value);
  }
  return copy;
}

function emptyCopyOf(source: Element, document: Document): HTMLElement | MathMLElement | undefined {
  const { namespaceURI, localName } = source;
  if (namespaceURI === MATHML_NAMESPACE)
    return MATHML_ELEMENT.test(localName) ? document.createElementNS(MATHML_NAMESPACE, localName) : undefined;
  if (namespaceURI === SVG_NAMESPACE)
    return pictureAt(addressOf(SVG, new XMLSerializer().serializeToString(source)), document);
  const address = source.getAttribute('src')?.trim() ?? '';
  if (localName === 'img' && /^data:image\//i.test(address)) return pictureAt(address, document);
  return ELEMENTS.has(localName) ? document.createElement(localName) : undefined;
}

function pictureAt(address: string, document: Document): HTMLElement {
  const image = document.createElement('img');
  image.src = address;
  image.style.background = PAPER;
  return image;
}
