import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { onPath } from './programs.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** Chromium reads only the last such list, so this one repeats what matters of Playwright's. */
const DISABLED_FEATURES = [
  // These call home, or search the local network.
  ...['AimEnabled', 'NetworkTimeServiceQuerying', 'OptimizationHints', 'Translate'],
  ...['DialMediaRouteProvider', 'MediaRouter'],
  // These get in Playwright's way.
  ...['AvoidUnnecessaryBeforeUnloadCheckSync', 'DestroyProfileOnBrowserClose', 'HttpsUpgrades'],
  // Each window would load two pages for its address bar, which takes longer than most tests.
  ...['WebUIOmniboxAimPopup', 'WebUIOmniboxPopup'],
  // Each test would start a process that no page uses.
  'SpareRendererForSitePerProcess',
];

/** Keeps the browser quiet. */
const CHROMIUM_ARGS = [
  `--disable-features=${DISABLED_FEATURES.join()}`,
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** The Chromium that is on this machine already: from the setting, PATH or Playwright's download. */
export function findChromium() {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROMIUM_PATH names ${chosen}, which does not exist.`);
  return chosen || (onPath(...NAMES) ?? [chromium.executablePath()].find(existsSync));
}

/** Finds Chromium, or else installs it. */
export function provideChromium() {
  const run = (...command) => spawnSync(command[0], command.slice(1), { stdio: 'inherit', timeout: 600_000 });
  if (!findChromium()) run(process.execPath, 'node_modules/@playwright/test/cli.js', 'install', 'chromium');
  if (!findChromium() && process.getuid?.() === 0 && onPath('apt-get')) {
    run('apt-get', 'update');
    run('apt-get', 'install', '--yes', '--no-install-recommends', 'chromium', 'fonts-dejavu-core');
  }
  const found = findChromium();
  if (found) return found;
  throw new Error(
    'No browser was found. Install Chromium or Chrome, run `npx playwright install chromium`, or set CHROMIUM_PATH.',
  );
}

export function launchOptions() {
  return { executablePath: findChromium(), args: CHROMIUM_ARGS };
}
