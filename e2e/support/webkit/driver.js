import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from '@playwright/test';
import { serve } from '../site.js';

/** Starts WebKitGTK's WebDriver server, on a display of its own. */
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
  } catch (error) {
    stop();
    throw error;
  }
  return {
    stop,
    /** Starts a browser with empty storage. Resolves to a function that sends it a command. */
    async newSession() {
      const { sessionId } = await send('/session', { capabilities: {} });
      return (path, body, method) => send(`/session/${sessionId}${path}`, body, method);
    },
  };
}
