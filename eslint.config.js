import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing.ts'];

/** What each folder of `src` may import: `values` freely, `types` through `import type` alone. */
const LAYERS = {
  history: { values: [], types: [], packages: false },
  editor: { values: ['history'], types: [], packages: false },
  screen: { values: [], types: ['editor'], packages: false },
  repl: { values: ['history', 'editor', 'screen'], types: [], packages: true },
  storage: { values: ['history'], types: [], packages: true },
  element: { values: ['repl', 'storage', 'history'], types: [], packages: true },
  playwright: { values: [], types: ['history', 'repl', 'element'], packages: true },
};

function importRules([folder, { values, types, packages }]) {
  const patterns = Object.keys(LAYERS)
    .filter((other) => other !== folder && !values.includes(other))
    .map((other) => ({
      regex: `^(\\.\\./)+${other}/`,
      allowTypeImports: types.includes(other),
      message: `See docs/architecture.md for what ${folder} may import.`,
    }));
  if (!packages) patterns.push({ regex: '^[^.]', message: `${folder} has no dependencies.` });
  return {
    files: [`src/${folder}/**/*.ts`],
    ignores: TESTS,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'dist-demo', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  // A terminal's patterns are about control characters.
  { rules: { 'no-control-regex': 'off' } },
  // Tests and tools run partly in Node and partly in a page, with the globals of both.
  { files: ['**/*.js'], rules: { 'no-undef': 'off' } },
  {
    files: ['src/**/*.ts', 'demo/**/*.ts'],
    ignores: TESTS,
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // `return act()` ends a branch in one line.
      '@typescript-eslint/no-confusing-void-expression': 'off',
      // Callbacks from hosts may return a value or nothing.
      '@typescript-eslint/no-invalid-void-type': 'off',
    },
  },
  Object.entries(LAYERS).map(importRules),
);
