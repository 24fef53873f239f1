/** Starts Chromium through the Playwright that the user has installed. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join, resolve } from 'node:path';
import type { Browser, BrowserType } from '@playwright/test';
import { toError } from '../../common/errors.js';
import { installedFolder } from '../files.js';
import { UsageError } from '../messages.js';

const PACKAGES = ['@playwright/test', 'playwright', 'playwright-core'];
const PROGRAMS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];

/** Chromium reads only the last such list, so this one repeats what matters of Playwright's. */
const DISABLED_FEATURES = [
  // These call home, or search the local network.
  'AimEnabled,NetworkTimeServiceQuerying,OptimizationHints,Translate,DialMediaRouteProvider,MediaRouter',
  // These get in Playwright's way.
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades',
  // Each window would load two pages for its address bar.
  'WebUIOmniboxAimPopup,WebUIOmniboxPopup',
];

const QUIET = [
  `--disable-features=${DISABLED_FEATURES.join()}`,
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
];

/** `chosen` is the path of a Chromium or Chrome. */
export async function launchChromium(chosen: string | undefined): Promise<Browser> {
  const name = PACKAGES.find(installedFolder);
  if (name === undefined) {
    throw new UsageError(
      'Playwright is not installed. Run: npm install playwright && npx playwright install chromium',
    );
  }
  // Each of the packages exports this.
  const { chromium } = createRequire(resolve('package.json'))(name) as { chromium: BrowserType };
  if (chosen && !existsSync(chosen)) throw new UsageError(`There is no Chromium at ${chosen}.`);

  // With no path, Playwright takes its own, which may be the headless shell alone.
  const paths = chosen ? [chosen] : [undefined, ...onPath().slice(0, 1)];
  let problem = '';
  for (const executablePath of paths) {
    try {
      return await chromium.launch({ executablePath, args: QUIET });
    } catch (error) {
      const { message } = toError(error);
      if (!message.includes("Executable doesn't exist")) problem = message;
    }
  }
  if (problem) throw new UsageError(`Chromium did not start. ${problem}`);
  const tool = name === 'playwright-core' ? name : 'playwright';
  throw new UsageError(
    `Chromium was not found. Run: npx ${tool} install chromium\nOr give its path with --chromium.`,
  );
}

function onPath(): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return PROGRAMS.flatMap((program) => folders.map((folder) => join(folder, program))).filter(existsSync);
}
