import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { onPath } from './programs.js';

/**
 * Playwright films with an ffmpeg of its own, which it would have to download. This links the system's into a folder, to
 * be named in `PLAYWRIGHT_BROWSERS_PATH`.
 */
export function linkFfmpeg(folder) {
  const core = dirname(createRequire(import.meta.url).resolve('playwright-core/package.json'));
  const { browsers } = JSON.parse(readFileSync(join(core, 'browsers.json'), 'utf8'));
  const { revision } = browsers.find(({ name }) => name === 'ffmpeg');
  const link = join(
    folder,
    `ffmpeg-${revision}`,
    `ffmpeg-${process.platform === 'darwin' ? 'mac' : 'linux'}`,
  );
  mkdirSync(dirname(link), { recursive: true });
  if (!existsSync(link)) symlinkSync(onPath('ffmpeg'), link);
  return folder;
}
