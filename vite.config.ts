import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const PAGES = ['index.html'];

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig(({ mode }) => ({
  server: { host: '127.0.0.1' },
  resolve: {
    tsconfigPaths: true,
    // Unit tests run in Node, and keep the real module.
    alias: mode === 'test' ? [] : [{ find: 'node:zlib', replacement: fromRoot('demo/backends/no-zlib.ts') }],
  },
  // Every dependency is found at the start. One that is found later makes Vite reload the page.
  optimizeDeps: { entries: PAGES },
  test: { include: ['src/**/*.test.ts', 'demo/**/*.test.ts'], testTimeout: 60_000 },
}));
