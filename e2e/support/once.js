import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';

/** The first worker to ask does the work, in a folder that Playwright empties for each run. The rest wait. */
export async function oncePerRun(folder, work) {
  const outcome = join(folder, 'outcome.json');
  mkdirSync(folder, { recursive: true });
  if (claim(join(folder, 'claim'))) {
    const result = await work(folder).then(
      (value) => ({ value }),
      (error) => ({ error: error.message }),
    );
    writeFileSync(`${outcome}.part`, JSON.stringify(result));
    renameSync(`${outcome}.part`, outcome);
  }
  await expect.poll(() => existsSync(outcome), { timeout: 0 }).toBe(true);
  const { value, error } = JSON.parse(readFileSync(outcome, 'utf8'));
  if (error) throw new Error(error);
  return value;
}

function claim(path) {
  try {
    writeFileSync(path, '', { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}
