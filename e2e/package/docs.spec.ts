import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { expect, test } from '@playwright/test';
import ts from 'typescript';
import { ENTRIES, ROOT } from '../../scripts/build/entries.js';

const FENCE = /^( *)```(tsx?|typescript)\b.*\n([^]*?)^\1```/gm;

/** Each example as a module of its own, padded so that its lines have the numbers of the page. */
function examplesIn(page, text) {
  return [...text.matchAll(FENCE)].map(({ 2: language, 3: code, index }) => ({
    page,
    path: join(ROOT, `${page}.${index}.${language === 'tsx' ? 'tsx' : 'ts'}`),
    code: '\n'.repeat(text.slice(0, index).split('\n').length) + code,
  }));
}

function typeErrors(examples) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  Object.assign(options, {
    moduleDetection: ts.ModuleDetectionKind.Force,
    jsx: ts.JsxEmit.ReactJSX,
    types: [...options.types, 'node'],
    paths: { ...options.paths, 'history-terminal/standalone': [ENTRIES.index] },
  });
  const host = ts.createCompilerHost(options);
  host.readFile = (path) =>
    examples.find((one) => one.path === normalize(path))?.code ?? ts.sys.readFile(path);
  const ambient = fileNames.filter((name) => name.endsWith('.d.ts'));
  const program = ts.createProgram([...ambient, ...examples.map(({ path }) => path)], options, host);

  return examples.flatMap(({ page, path }) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) =>
        `${page}:${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
  });
}

test('every TypeScript example in the README and the docs compiles', () => {
  const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
  const examples = pages
    .filter((page) => page.endsWith('.md') && existsSync(join(ROOT, page)))
    .flatMap((page) => examplesIn(page, readFileSync(join(ROOT, page), 'utf8')))
    // These are installed only in the projects of svelte-solid.spec.ts, which compiles their examples.
    .filter(({ code }) => !/from '(solid-js|svelte)/.test(code));
  expect(examples.length).toBeGreaterThan(0);

  // One wrong example goes with them, to show that errors are found and placed.
  const wrong =
    "# Wrong\n\n```ts\nimport { History } from 'history-terminal/history';\nnew History().add(1);\n```\n";
  expect(typeErrors([...examples, ...examplesIn('wrong.md', wrong)])).toEqual([
    expect.stringMatching(/^wrong\.md:5: Argument of type 'number'/),
  ]);
});
