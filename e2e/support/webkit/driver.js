import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from '@playwright/test';
import { serve } from '../site.js';

/** Starts WebKitGTK and its WebDriver server, on a display of their own. */
export async function startDriver() {
  const display = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(display.stdout, 'data');
  // The driver cannot choose a free port itself.
  const { url, close } = await serve();
  await close();
  const driver = spawn('WebKitWebDriver', ['--host=127.0.0.1', `--port=${new URL(url).port}`], {
    env: { ...process.env, DISPLAY: `:${String(number).trim()}`, WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
    stdio: 'ignore',
  });
  const stop = () => [driver, display].forEach((child) => child.kill());

  async function send(path, body, method = 'POST') {
    const response = await fetch(url + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }

  try {
    await expect.poll(() => send('/status', undefined, 'GET').catch(() => undefined)).toBeTruthy();
    const { sessionId } = await send('/session', { capabilities: {} });
    const command = (path, body, method) => send(`/session/${sessionId}${path}`, body, method);
    return { ...(await tabsOf(command)), stop: () => command('', undefined, 'DELETE').finally(stop) };
  } catch (error) {
    stop();
    throw error;
  }
}

/** A tab is a function that sends it a command. */
async function tabsOf(command) {
  const first = await command('/window', undefined, 'GET');
  let current = first;
  let last = Promise.resolve();
  /** WebDriver takes one command at a time, for the tab that it was last switched to. */
  function sendTo(handle, ...request) {
    const result = last.then(async () => {
      if (handle !== current) await command('/window', { handle: (current = handle) });
      return command(...request);
    });
    last = result.catch(() => undefined);
    return result;
  }
  return {
    firstTab: (...request) => sendTo(first, ...request),
    // Without a window manager, a window never gets the focus back. A tab does.
    async newTab() {
      const { handle } = await sendTo(first, '/window/new', { type: 'tab' });
      return (...request) => sendTo(handle, ...request);
    },
  };
}
