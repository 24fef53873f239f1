import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/browser.js';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  // Generous, since nothing waits for a time to pass: only a failure takes this long.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: { launchOptions: launchOptions() },
});
