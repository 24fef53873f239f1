import { onPath } from '../support/browser.js';
import { startFirefox } from './firefox.js';
import { startWebKit } from './webkit.js';

/** The name of each browser besides Chromium, how to start it, and its path if it is installed. */
export const OTHER_BROWSERS = [
  ['Firefox', startFirefox, onPath('firefox-esr', 'firefox')],
  ['WebKitGTK', startWebKit, onPath('Xvfb') && onPath('WebKitWebDriver')],
];
