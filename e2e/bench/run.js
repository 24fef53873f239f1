/** `npm run bench [-- pattern]`: measures the built package beside its peers, and prints a Markdown table. */
import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import { launchOptions, provideChromium } from '../support/browser.js';
import { timeFzf } from './fzf.js';
import { serveSubjects } from './site.js';
import { median, Tab } from './tab.js';
import { TARGETS } from './targets.js';
import { LISTS, repeated, WORKS } from './works.js';

const OURS = 'history-terminal';
const ROUNDS = Number(process.env.ROUNDS ?? 5);

const site = await serveSubjects();
provideChromium();
const browser = await chromium.launch(launchOptions());

/** The figures of one round. A work that gives several pauses after each. */
async function* round(subject, work) {
  if (subject === 'fzf') return yield* repeated(LISTS, () => timeFzf(WORKS[work].query));
  const tab = await Tab.open(browser, await site.urlOf(subject));
  const figures = await WORKS[work](tab);
  yield* typeof figures === 'number' ? [figures] : figures;
  await tab.context.close();
}

/** The figures of each pair of a subject and a work. They take turns after each, so a slow second hits all alike. */
async function measure(pairs) {
  const samples = pairs.map(() => []);
  for (let count = 0; count < ROUNDS; count++) {
    const rounds = new Map(pairs.map((pair, index) => [round(...pair), samples[index]]));
    while (rounds.size > 0) {
      for (const [figures, taken] of rounds) {
        const { done, value } = await figures.next();
        if (done) rounds.delete(figures);
        else taken.push(value);
      }
    }
  }
  return samples;
}

const rounded = (figure) =>
  Number(figure.toPrecision(figure < 0.1 ? 2 : 3)).toLocaleString('en', { maximumFractionDigits: 4 });

async function rowOf({ work, unit, most, own = OURS, of = [], ofOwn, beside = [], isWorst }) {
  const yardsticks = ofOwn ? [[own, ofOwn]] : of.map((subject) => [subject, work]);
  const others = [...yardsticks, ...beside.map((subject) => [subject, work])];
  const samples = await measure([[own, work], ...others]);
  const [ours, ...theirs] = samples.map((figures) => (isWorst ? Math.max(...figures) : median(figures)));

  const isRatio = yardsticks.length > 0;
  // Figures that were taken one after the other share the machine's state, so each such pair gives a ratio.
  const ratioTo = (other) => median(samples[0].map((figure, index) => figure / other[index]));
  const result = isRatio ? Math.max(...samples.slice(1, 1 + yardsticks.length).map(ratioTo)) : ours;
  const names = others.map(([subject, other]) => (subject === own ? other : subject));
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
