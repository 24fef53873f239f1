/** `npm test`: every check and test, then one line with the counts. A check counts as one test. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { provideChromium } from '../e2e/support/browser.js';
import { RUNS_ALL } from '../e2e/support/runs-all.js';

const reports = mkdtempSync(join(tmpdir(), 'history-terminal-'));
const totals = { passed: 0, failed: 0 };

async function succeeds(command, env = {}) {
  console.log(`\n> ${command}`);
  // npm has put the project's tools on the path.
  const child = spawn(command, { shell: true, stdio: 'inherit', env: { ...process.env, ...env } });
  const [status] = await once(child, 'exit');
  return status === 0;
}

async function check(...commands) {
  for (const command of commands) {
    const isGood = await succeeds(command);
    totals[isGood ? 'passed' : 'failed']++;
  }
}

/** A runner that fails with no failed test, as on a syntax error, counts as one failure. */
function suite(isGood, report, countsOf) {
  const [passed, failed] = existsSync(report) ? countsOf(JSON.parse(readFileSync(report, 'utf8'))) : [0, 0];
  totals.passed += passed;
  totals.failed += Math.max(failed, isGood && passed > 0 ? 0 : 1);
}

// Each uses one core, and prints only its faults.
await Promise.all([
  check('npm run lint --silent'),
  check('npm run typecheck --silent', 'npm run build --silent'),
]);

const unit = join(reports, 'unit.json');
suite(
  await succeeds(`vitest run --reporter=default --reporter=json --outputFile.json="${unit}"`),
  unit,
  (report) => [report.numPassedTests, report.numFailedTests],
);

try {
  const browser = join(reports, 'browser.json');
  // `BUILT` tests the element in the standalone file, as it ships.
  const env = { BUILT: '1', CHROMIUM_PATH: provideChromium(), PLAYWRIGHT_JSON_OUTPUT_FILE: browser };
  suite(await succeeds('playwright test --reporter=list,json', env), browser, ({ stats }) => [
    stats.expected,
    stats.unexpected + stats.flaky,
  ]);
} catch (error) {
  console.error(error.message);
  totals.failed++;
}

rmSync(reports, { recursive: true });
if (!RUNS_ALL) {
  console.log('\nThe tests tagged @slow did not run, and Firefox and WebKitGTK ran only the main job.');
  console.log('`ALL=1 npm test` and `.ci/run` run everything.');
}
console.log(`\n${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed === 0 ? 0 : 1;
