/** Which members the standalone file may drop or rename: those that no code outside it knows. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { minify } from 'terser';
import { PACKAGE, ROOT } from '../entries.js';
import { memberName, nodesOf, stringIn } from './syntax.js';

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

/** Keys of object literals stay too: they may be stored, sent to another tab or looked up by a string. */
export function minifyWithNames(names) {
  return {
    name: 'minify',
    async generateBundle(_options, files) {
      for (const chunk of Object.values(files)) {
        const nodes = nodesOf(chunk.code);
        const keys = nodes.filter(({ parent }) => parent?.type === 'ObjectExpression').map(memberName);
        const reserved = [...names, ...keys, ...nodes.map(stringIn)].filter(
          (name) => typeof name === 'string',
        );
        const mangle = { properties: { regex: /.../, reserved } };
        chunk.code = (
          await minify(chunk.code, { module: true, ecma: 2022, compress: { passes: 3 }, mangle })
        ).code;
      }
    },
  };
}
