import { defineConfig } from 'vitest/config';

export default defineConfig({
  server: { host: '127.0.0.1' },
  resolve: { tsconfigPaths: true },
  test: { include: ['src/**/*.test.ts', 'demo/**/*.test.ts'], testTimeout: 60_000 },
});
