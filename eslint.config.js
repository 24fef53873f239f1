import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing.ts'];

/** What each folder of `src` may import: `values` freely, `types` through `import type` alone. All may import `escapes`. */
const LAYERS = {
  common: { values: [], types: [], packages: false },
  settings: { values: ['common'], types: [], packages: false },
  secrets: { values: [], types: [], packages: false },
  escapes: { values: [], types: [], packages: false },
  'shell-syntax': { values: [], types: [], packages: false },
  history: { values: ['common', 'settings', 'shell-syntax'], types: [], packages: true },
  editor: { values: ['common', 'history'], types: [], packages: false },
  screen: { values: ['common'], types: ['editor'], packages: false },
  output: { values: ['common', 'screen'], types: ['editor', 'history'], packages: true },
  prompt: {
    values: ['common', 'settings', 'secrets', 'history', 'editor', 'screen', 'output'],
    types: ['session'],
    packages: false,
  },
  runner: {
    values: ['common', 'settings', 'secrets', 'shell-syntax', 'history', 'screen', 'output', 'prompt'],
    types: ['session'],
    packages: false,
  },
  session: {
    values: ['common', 'settings', 'secrets', 'history', 'editor', 'screen', 'output', 'prompt', 'runner'],
    types: [],
    packages: true,
  },
  addon: {
    values: ['common', 'settings', 'session', 'extensions'],
    types: ['editor', 'prompt', 'runner'],
    packages: true,
  },
  storage: { values: ['common', 'settings', 'secrets', 'history'], types: [], packages: true },
  element: {
    values: ['common', 'settings', 'history', 'screen', 'output', 'session', 'storage', 'extensions'],
    types: ['editor', 'prompt', 'runner'],
    packages: true,
  },
  extensions: {
    values: [
      'common',
      'settings',
      'secrets',
      'history',
      'editor',
      'screen',
      'output',
      'runner',
      'session',
      'storage',
      'element',
    ],
    types: [],
    packages: true,
  },
  interpreters: { values: ['common', 'settings', 'shell-syntax'], types: ['addon'], packages: true },
  example: { values: ['common', 'shell-syntax', 'interpreters'], types: ['element'], packages: false },
  live: { values: ['common', 'settings', 'interpreters', 'example'], types: ['element'], packages: false },
  recording: {
    values: ['common', 'settings', 'secrets', 'screen', 'output'],
    types: ['history', 'session', 'element'],
    packages: true,
  },
  playwright: {
    values: ['common', 'settings', 'output', 'recording'],
    types: ['history', 'addon', 'element', 'example', 'interpreters'],
    packages: true,
  },
  cli: { values: ['common', 'interpreters', 'playwright'], types: [], packages: true },
};

/** Further limits inside a folder: the files, what they must not import, and why. */
const INNER_LIMITS = [
  {
    folder: 'history',
    files: 'src/history/**/*.ts',
    except: ['src/history/files/*.ts'],
    regex: '^[^.]',
    message: 'Only the file readers have a dependency.',
  },
  ...['addon', 'element'].map((folder) => ({
    folder,
    regex: '/extensions/(?!(index|element)\\.js$)',
    message: 'The core must work without any extension. It may only hand a list of them to its session.',
  })),
  {
    folder: 'extensions',
    files: 'src/extensions/*/*.ts',
    regex: '/extensions/|^\\.\\./[^.]',
    message: 'An extension must work without the others.',
  },
  {
    folder: 'storage',
    files: 'src/storage/sync/*.ts',
    regex: '/indexeddb/',
    message: 'sync works with any store.',
  },
  {
    folder: 'interpreters',
    files: 'src/interpreters/**/*.ts',
    except: ['src/interpreters/shell/**/*.ts'],
    regex: '/(addon|worker)/(?!index\\.js)',
    message: "An interpreter uses the public API alone, as a user's would.",
  },
  {
    // A real shell shares the prompt, the screen and the history with the page, through `session/remote.ts`.
    folder: 'interpreters',
    files: 'src/interpreters/shell/**/*.ts',
    more: { values: ['history', 'editor', 'screen', 'output', 'prompt'], types: ['session'] },
  },
];

function importRules({ folder, files = `src/${folder}/**/*.ts`, except = [], more, regex, message }) {
  const { packages } = LAYERS[folder];
  const [values, types] = ['values', 'types'].map((kind) => [
    ...LAYERS[folder][kind],
    ...(more?.[kind] ?? []),
  ]);
  const patterns = Object.keys(LAYERS)
    .filter((other) => other !== folder && other !== 'escapes' && !values.includes(other))
    .map((other) => ({
      regex: `^(\\.\\./)+${other}/`,
      allowTypeImports: types.includes(other),
      message: `See LAYERS in eslint.config.js for what ${folder} may import.`,
    }));
  if (!packages) patterns.push({ regex: '^[^.]', message: `${folder} has no dependencies.` });
  if (regex) patterns.push({ regex, message });
  return {
    files: [files],
    ignores: [...TESTS, ...except],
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
  {
    files: ['src/**/*.ts'],
    ignores: [...TESTS, 'src/escapes/*'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          // An ESC that ends a class of characters starts no sequence.
          selector: String.raw`Literal[regex.pattern=/\\x1b(?!\])/]`,
          message: 'The patterns of escape sequences are in src/escapes.',
        },
      ],
    },
  },
  [...Object.keys(LAYERS).map((folder) => ({ folder })), ...INNER_LIMITS].map(importRules),
);
