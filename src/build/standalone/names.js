/** Which members the standalone file may drop or rename: those that no code outside it knows. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { minify } from 'terser';
import { PACKAGE, ROOT } from '../entries.js';
import { isAssigned, memberName, nodesOf, stringIn } from './syntax.js';

const TYPESCRIPT = 'node_modules/typescript/lib';
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const withoutComments = (source) => source.replace(/^\s*\/\*[^]*?\*\//gm, '');
const wordsIn = (path) => withoutComments(read(path)).match(/[\w$]+/g) ?? [];

/** A member that is used or declared, unless it is private to the class that does so. */
const SHARED_MEMBER = /(?<=\.)(?<!this\.(?=_))[\w$]+|(?<=public (?:readonly |get )?)[\w$]+/g;

/** xterm.js's own addons reach into its private parts, and it calls methods of theirs. */
function namesThatAddonsUse() {
  return Object.keys({ ...PACKAGE.dependencies, ...PACKAGE.devDependencies })
    .filter((name) => name.startsWith('@xterm/addon-'))
    .map((name) => JSON.parse(read(`node_modules/${name}/lib/${name.split('/')[1]}.mjs.map`)))
    .flatMap(({ sources, sourcesContent }) =>
      sourcesContent.filter((source, index) => source && !sources[index].includes('/vs/')),
    )
    .flatMap((source) => withoutComments(source).match(SHARED_MEMBER) ?? []);
}

export function publicNames() {
  const platform = readdirSync(join(ROOT, TYPESCRIPT)).filter((file) => /^lib\.(dom|es)/.test(file));
  const files = [
    ...platform.map((file) => `${TYPESCRIPT}/${file}`),
    'node_modules/@xterm/xterm/typings/xterm.d.ts',
    'node_modules/@lit/reactive-element/reactive-element.d.ts',
    'node_modules/lit-element/lit-element.d.ts',
    'e2e/package/api.txt',
    // The members of `terminal._core`, which hosts are known to use too.
    'node_modules/@xterm/xterm/src/common/CoreTerminal.ts',
    'node_modules/@xterm/xterm/src/browser/CoreBrowserTerminal.ts',
    'src/repl/xterm-internals.ts',
    // A `History` from the `history` entry must work with this file's element.
    ...['history', 'variables', 'entry-list', 'numbering'].map((name) => `src/history/${name}.ts`),
  ];
  return [...new Set([...files.flatMap(wordsIn), ...namesThatAddonsUse()])];
}

/**
 * A name that is never defined here is the browser's or the host's. Keys of object literals may be stored,
 * sent to another tab or looked up by a string. Lit's own start with `_$`, and must match across its copies.
 */
function namesToKeep(nodes, publicNames) {
  const isDefinition = (node) => (node.property ? isAssigned(node) : node.type.endsWith('Definition'));
  const defined = new Set(nodes.filter(isDefinition).map(memberName));
  const mustStay = (node) =>
    !defined.has(memberName(node)) ||
    node.parent?.type === 'ObjectExpression' ||
    memberName(node)?.startsWith('_$');
  const names = [...publicNames, ...nodes.filter(mustStay).map(memberName), ...nodes.map(stringIn)];
  return names.filter((name) => typeof name === 'string');
}

export function minifyWithNames(publicNames) {
  return {
    name: 'minify',
    async generateBundle(_options, files) {
      for (const chunk of Object.values(files)) {
        const mangle = {
          properties: { regex: /.../, reserved: namesToKeep(nodesOf(chunk.code), publicNames) },
        };
        const options = { module: true, ecma: 2022, compress: { passes: 3 }, mangle };
        chunk.code = (await minify(chunk.code, options)).code;
      }
    },
  };
}
