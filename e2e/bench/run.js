/** `npm run bench [-- pattern]`: measures the built package beside its peers, and prints a Markdown table. */
import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import { launchOptions, provideChromium } from '../support/browser.js';
import { bundle, serve } from '../support/site.js';
import { timeFzf } from './fzf.js';
import { median, Tab } from './tab.js';
import { TARGETS } from './targets.js';
import { WORKS } from './works.js';

const OURS = 'history-terminal';
const ROUNDS = Number(process.env.ROUNDS ?? 5);

const scripts = {};
const site = await serve(async ({ url }, response) => {
  const [, name, isScript] = /^\/(.*?)(\/script)?$/.exec(url);
  if (isScript) return response.setHeader('content-type', 'text/javascript').end(scripts[name]);
  response.setHeader('content-type', 'text/html; charset=utf-8');
  response.end(
    `<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="/${name}/script"></script>`,
  );
});
provideChromium();
const browser = await chromium.launch(launchOptions());

/** The median for each pair of a subject and a work. They take turns, so that a slow minute hits all alike. */
async function measure(pairs) {
  const samples = pairs.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, [subject, work]] of pairs.entries()) {
      if (subject === 'fzf') {
        samples[index].push(timeFzf(WORKS[work].query));
        continue;
      }
      scripts[subject] ??= await bundle(`bench/subjects/${subject}.js`);
      const tab = await Tab.open(browser, `${site.url}/${subject}`);
      samples[index].push(await WORKS[work](tab));
      await tab.context.close();
    }
  }
  return samples.map((figures) => median(figures.flat()));
}

const rounded = (figure) =>
  Number(figure.toPrecision(figure < 1 ? 2 : 3)).toLocaleString('en', { maximumFractionDigits: 4 });

async function rowOf({ work, unit, most, of = [], ofOwn, beside = [] }) {
  const yardsticks = ofOwn ? [[OURS, ofOwn]] : of.map((subject) => [subject, work]);
  const others = [...yardsticks, ...beside.map((subject) => [subject, work])];
  const [ours, ...theirs] = await measure([[OURS, work], ...others]);

  const isRatio = yardsticks.length > 0;
  const result = isRatio ? ours / Math.min(...theirs.slice(0, yardsticks.length)) : ours;
  const names = others.map(([subject, other]) => (subject === OURS ? other : subject));
  return [
    work,
    `${rounded(ours)} ${unit}`,
    names.map((name, index) => `${name}: ${rounded(theirs[index])}`).join('; '),
    isRatio ? `${rounded(result)}×` : '',
    `≤ ${most}${isRatio ? '×' : ` ${unit}`}`,
    result <= most ? 'yes' : '**no**',
  ];
}

const print = (cells) => console.log(`| ${cells.join(' | ')} |`);
try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}, ${ROUNDS} rounds\n`);
  print(['Work', 'Ours', 'Beside', 'Ratio', 'Target', 'Met']);
  print(Array(6).fill('---'));
  const wanted = new RegExp(process.argv[2] ?? '');
  for (const target of TARGETS.filter(({ work }) => wanted.test(work))) print(await rowOf(target));
} finally {
  await browser.close();
  await site.close();
}
