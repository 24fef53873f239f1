/**
 * A work of ours, its unit, and the most that it may take: a figure, or with `of` a share of the best
 * among those subjects, or with `ofOwn` a share of another work of ours. `beside` is only shown.
 * A figure is the median, or with `isWorst` the largest.
 */
const [BARE, READLINE, JQUERY] = ['bare', 'xterm-readline', 'jquery.terminal'];

const hugeLine = (place) => ({
  work: `key ${place} of 1 MB`,
  unit: 'ms',
  most: 3,
  ofOwn: `key ${place} of 2,000`,
});

const suggestion = (kind) => ({
  work: `suggestion, 1,000,000 stored, ${kind}`,
  unit: 'ms',
  most: 1.5,
  ofOwn: 'suggestion, none stored',
});

const narrowed = (query) =>
  ['in this folder', 'that succeeded'].map((scope) => ({
    work: `runs of 1,000,000, \`${query}\` ${scope}`,
    unit: 'ms',
    most: 1,
    ofOwn: `list of 1,000,000, order for \`${query}\``,
  }));

const starts = (language, most) =>
  Object.entries({ 'first visit': 1.1, 'later visit': most, restart: most }).map(([when, limit]) => ({
    work: `${language}, ${when}`,
    unit: 'ms',
    most: limit,
    own: 'languages',
    of: ['bare-runtimes'],
  }));

const commit = (figure, unit) => ({
  work: `SQL, ${figure} of a commit, 1,000,000 rows`,
  unit,
  most: 2,
  own: 'languages',
  ofOwn: `SQL, ${figure} of a commit, 100,000 rows`,
});

export const TARGETS = [
  { work: 'key at the end', unit: 'ms', most: 1.03, of: [READLINE], beside: [BARE, JQUERY] },
  { work: 'bytes, key at the end', unit: 'B', most: 1, beside: [READLINE] },
  { work: 'bytes, key in the middle', unit: 'B', most: 16, beside: [READLINE] },
  { work: 'bytes, cursor move', unit: 'B', most: 10, beside: [READLINE] },
  { work: 'key in the middle of 2,000', unit: 'ms', most: 0.75, of: [READLINE], beside: [JQUERY] },
  ...['at the start', 'in the middle', 'at the end'].map(hugeLine),
  { work: 'paste of 1 MB', unit: 'ms', most: 0.1, of: [READLINE], beside: [BARE] },
  { work: 'record, 100,000 stored', unit: 'ms', most: 0.01, of: [READLINE, JQUERY] },
  { work: 'record, 1,000,000 stored', unit: 'ms', most: 1.5, ofOwn: 'record, 1,000 stored' },
  { work: 'load until the first prompt', unit: 'ms', most: 1.4, of: [BARE] },
  { work: 'load until Up, 1,000,000 stored', unit: 'ms', most: 1.3, ofOwn: 'load until Up, 1 stored' },
  { work: 'longest task while 1,000,000 load', unit: 'ms', most: 50, isWorst: true },
  { work: 'Ctrl+R miss in 100,000', unit: 'ms', most: 1, of: [JQUERY] },
  { work: 'Ctrl+R miss in 1,000,000', unit: 'ms', most: 12, ofOwn: 'Ctrl+R miss in 100,000' },
  ...['match', 'miss'].map(suggestion),
  { work: 'list of 1,000,000, first rows', unit: 'ms', most: 50 },
  { work: 'list of 1,000,000, longest task', unit: 'ms', most: 50 },
  ...['gcm', 'in ex', 'zq', 'stub'].map((query) => ({
    work: `list of 1,000,000, order for \`${query}\``,
    unit: 'ms',
    most: 1,
    of: ['fzf'],
  })),
  { work: 'heap, 1,000,000 stored', unit: 'MB', most: 100 },
  { work: 'runs of 1,000,000, heap', unit: 'MB', most: 120 },
  { work: 'runs of 1,000,000, load until Up', unit: 'ms', most: 1.3, ofOwn: 'load until Up, 1 stored' },
  { work: 'runs of 1,000,000, longest task of loading', unit: 'ms', most: 50, isWorst: true },
  ...['in ex', 'gcm'].flatMap(narrowed),
  { work: 'runs of 1,000,000, suggestion', unit: 'ms', most: 1.5, ofOwn: 'suggestion, none stored' },
  { work: 'runs of 1,000,000, suggestion at the first key', unit: 'ms', most: 16 },
  { work: 'output of 20 MB', unit: 'ms', most: 1.03, of: [BARE] },
  { work: 'heap after output of 100 MB', unit: 'MB', most: 1.2, ofOwn: 'heap after output of 20 MB' },
  { work: 'import of 1,000,000', unit: 'ms', most: 3, of: [BARE] },
  { work: 'longest task while 1,000,000 import', unit: 'ms', most: 50 },
  ...starts('Python', 0.3),
  ...starts('SQL', 0.4),
  commit('time', 'ms'),
  commit('bytes', 'B'),
];
