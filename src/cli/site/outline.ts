/** What the commands need to know of a page's HTML. */
import { Parser } from 'htmlparser2';
import { ENTRY, OUR_FOLDER } from './layout.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Outline {
  /** False for a fragment, which another page includes. */
  isDocument: boolean;
  hasCode: boolean;
  /** The languages that its code blocks name, as they spell them. */
  readonly languageNames: Set<string>;
  /** Its code blocks, and the elements that hold one. */
  readonly aroundCode: Set<Tag>;
  /** Where an earlier run has put its script tag. */
  readonly ourTags: Span[];
  /** Where a new one belongs. */
  tagPlace: number;
  /** The addresses of its other scripts and its style sheets. */
  readonly assets: string[];
}

type Attributes = Record<string, string | undefined>;

export interface Tag {
  readonly name: string;
  readonly attributes: Attributes;
}

const OUR_SCRIPT = new RegExp(String.raw`(^|/)${OUR_FOLDER}/${ENTRY}\?v=\w+$`);
const OF_A_DOCUMENT = new Set(['html', 'head', 'body', 'frameset']);
const IN_HEAD = new Set('html head title base meta link style script noscript template'.split(' '));
/** A script in one of these would not run. */
const INERT = new Set(['noscript', 'template']);
const CODE = new Set(['pre', 'history-example']);
const LANGUAGE_CLASS =
  /(?<=(?:^|\s)(?:(?:language|lang|highlight(?:-source)?)-|(?:sourceCode|code) ))(?!source-)\S+/g;

export function outlineOf(html: string, isXml = false): Outline {
  const outline: Outline = {
    isDocument: false,
    hasCode: false,
    languageNames: new Set(),
    aroundCode: new Set(),
    ourTags: [],
    tagPlace: 0,
    assets: [],
  };
  let isPlaced = false;
  let inertDepth = 0;
  let script: { readonly start: number; readonly attributes: Attributes } | undefined;
  const open: Tag[] = [];
  let preDepth = 0;

  function place(index: number, isFinal: boolean): void {
    if (isPlaced || inertDepth > 0) return;
    outline.tagPlace = index;
    isPlaced = isFinal;
  }

  const parser: Parser = new Parser(
    {
      onprocessinginstruction(name) {
        if (name.toLowerCase() !== '!doctype') return;
        outline.isDocument = true;
        place(parser.endIndex + 1, false);
      },
      onopentag(name, attributes: Attributes) {
        // Before a `<base>`, an address is still relative to the page itself.
        const endsHead = !IN_HEAD.has(name) || (name === 'base' && attributes.href !== undefined);
        if (endsHead) place(parser.startIndex, true);
        else if (OF_A_DOCUMENT.has(name)) place(parser.endIndex + 1, false);
        if (OF_A_DOCUMENT.has(name)) outline.isDocument = true;
        if (INERT.has(name)) inertDepth++;
        if (name === 'script') script = { start: parser.startIndex, attributes };
        if (name === 'link' && attributes.href !== undefined) outline.assets.push(attributes.href);

        open.push({ name, attributes });
        if (CODE.has(name)) outline.hasCode = true;
        if (name === 'pre') {
          preDepth++;
          for (const tag of open) outline.aroundCode.add(tag);
        }
        if (name === 'pre' || (name === 'code' && preDepth > 0)) {
          for (const language of open.flatMap(languagesNamedBy)) outline.languageNames.add(language);
        }
      },
      onclosetag(name, isImplied) {
        open.pop();
        if (name === 'pre') preDepth--;
        if (INERT.has(name)) inertDepth--;
        if (isImplied) return;
        if (name === 'head') place(parser.startIndex, true);
        else if (IN_HEAD.has(name) && name !== 'html') place(parser.endIndex + 1, false);
        if (name !== 'script' || !script) return;
        const { src = '' } = script.attributes;
        if (OUR_SCRIPT.test(src)) outline.ourTags.push({ start: script.start, end: parser.endIndex + 1 });
        else if (src) outline.assets.push(src);
      },
    },
    { recognizeSelfClosing: isXml, recognizeCDATA: isXml },
  );
  parser.end(html);
  return outline;
}

function languagesNamedBy({ attributes }: Tag): string[] {
  const classes = attributes.class?.match(LANGUAGE_CLASS) ?? [];
  return [...classes, attributes['data-language'] ?? [], attributes['data-lang'] ?? []].flat();
}
