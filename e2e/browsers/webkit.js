import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from '@playwright/test';
import { serve } from '../support/site.js';

/** WebDriver's codes for the keys that are no characters. */
const KEY_CODES = { Enter: '\ue007', Shift: '\ue008', Control: '\ue009', Alt: '\ue00a', ArrowUp: '\ue013' };

/** WebKitGTK through its WebDriver server, on a display of its own. */
export async function startWebKit(driverPath) {
  const display = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(display.stdout, 'data');
  // The driver cannot choose a free port itself.
  const { url, close } = await serve();
  await close();
  const driver = spawn(driverPath, ['--host=127.0.0.1', `--port=${new URL(url).port}`], {
    env: { ...process.env, DISPLAY: `:${String(number).trim()}`, WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
    stdio: 'ignore',
  });
  const stop = () => [driver, display].forEach((child) => child.kill());

  const send = async (path, body, method = 'POST') => {
    const response = await fetch(url + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  let session;
  try {
    await expect.poll(() => send('/status', undefined, 'GET').catch(() => undefined)).toBeTruthy();
    session = `/session/${(await send('/session', { capabilities: {} })).sessionId}`;
  } catch (error) {
    stop();
    throw error;
  }

  const actionsOf = (type, keys) => keys.map((key) => ({ type, value: KEY_CODES[key] ?? key }));
  return {
    goto: (url) => send(`${session}/url`, { url }),
    reload: () => send(`${session}/refresh`, {}),
    evaluate: (expression) => send(`${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
    chord(keys) {
      const actions = [...actionsOf('keyDown', keys), ...actionsOf('keyUp', keys.toReversed())];
      return send(`${session}/actions`, { actions: [{ type: 'key', id: 'keyboard', actions }] });
    },
    close: () => send(session, undefined, 'DELETE').finally(stop),
  };
}
