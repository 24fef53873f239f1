/** What is measured. Each work takes a fresh tab, and gives one figure or several. */

const KEYS = 20;
export const LISTS = 3;
const MB = 1_000_000;
/** 305 of these pieces are 20 MB. */
const PIECES = 305;

/** With `hasRuns`, every entry has a folder, a duration and an exit code, and the terminal is in one of the folders. */
async function stored(tab, count, hasRuns) {
  if (await tab.page.evaluate(`'seed' in subject`)) return tab.call('seed', count);
  await tab.call('store', count, hasRuns);
  await tab.reopen();
  if (hasRuns) await tab.call('setFolder', '/home/me/project-0');
  await tab.call('settle');
}

/** The figures of several goes at a work. */
export async function* repeated(count, work) {
  for (let go = 0; go < count; go++) yield work();
}

const key =
  (length, cursor, count = KEYS) =>
  async (tab) => {
    await tab.call('setLine', length, cursor);
    return tab.times(count, (go) => tab.press('abcdefg'[go % 7]));
  };

const bytes = (length, cursor, key) => async (tab) => {
  await tab.call('setLine', length, cursor);
  return tab.bytesOf(key);
};

const record = (count) => async (tab) => {
  await stored(tab, count);
  return tab.times(KEYS, (go) => tab.call('record', count + go));
};

const startUp = (count, method, loads, hasRuns) => async (tab) => {
  await tab.call('store', count, hasRuns);
  return repeated(loads, async () => {
    await tab.reopen('#start-up');
    const figure = await tab.call(method);
    await tab.call('settle');
    return figure;
  });
};

const firstPrompt = (tab) =>
  repeated(8, async () => {
    await tab.reopen();
    return tab.call('promptedAt');
  });

const imported = (count, figure) => async (tab) => {
  await tab.call('makeFile', count);
  await tab.collectGarbage();
  return (await tab.call('import', count))[figure];
};

/** Many lines match the search until its last key. */
const searchMiss = (count) => async (tab) => {
  await stored(tab, count);
  const prepare = () => tab.press('Control+g', 'Control+r', ...'in');
  return tab.times(KEYS / 2, () => tab.press('s'), prepare);
};

const suggestion = (count, text, hasRuns) => async (tab) => {
  await stored(tab, count, hasRuns);
  return tab.times(
    KEYS,
    () => tab.press(text.at(-1)),
    () => tab.call('setText', text.slice(0, -1)),
  );
};

/** The list opens on a query. `figure` is one of those that the subject's `list` gives. */
function list(query, figure) {
  const work = async (tab) => {
    await stored(tab, MB);
    return repeated(LISTS, async () => (await tab.call('list', query))[figure]);
  };
  return Object.assign(work, { query });
}

const narrowedList = (query, narrowings) => async (tab) => {
  await stored(tab, MB, true);
  return repeated(LISTS, async () => (await tab.call('list', query, narrowings)).finalOrder);
};

/** As at the first key of a line, no earlier search helps. No `docker` line ran in the folder. */
async function firstSuggestion(tab) {
  await stored(tab, MB, true);
  const prepare = () => tab.call('setText', 'x').then(() => tab.call('setText', ''));
  return tab.times(KEYS, () => tab.press('d'), prepare);
}

const heapAfter = (work) => async (tab) => {
  await work(tab);
  return tab.heapMegabytes();
};

const firstVisit = (language) => (tab) => tab.call('start', language);

const laterVisit = (language) => async (tab) => {
  await tab.call('start', language);
  await tab.call('cached');
  return repeated(3, () => tab.reopen().then(() => tab.call('start', language)));
};

const restart = (language) => async (tab) => {
  await tab.call('start', language);
  await tab.call('cached');
  return repeated(3, () => tab.call('restart', language));
};

const commit = (rows, figure) => async (tab) => {
  await tab.call('fill', rows);
  return repeated(15, async () => (await tab.call('commit', rows))[figure]);
};

export const WORKS = {
  'key at the end': key(20, 20, 70),
  'bytes, key at the end': bytes(20, 20, 'x'),
  'bytes, key in the middle': bytes(60, 30, 'x'),
  'bytes, cursor move': bytes(60, 30, 'Home'),
  'key at the start of 2,000': key(2000, 0),
  'key in the middle of 2,000': key(2000, 1000),
  'key at the end of 2,000': key(2000, 2000),
  'key at the start of 1 MB': key(MB, 0),
  'key in the middle of 1 MB': key(MB, MB / 2),
  'key at the end of 1 MB': key(MB, MB),
  'paste of 1 MB': (tab) => tab.call('paste', MB),
  'record, 1,000 stored': record(1000),
  'record, 100,000 stored': record(100_000),
  'record, 1,000,000 stored': record(MB),
  'load until the first prompt': firstPrompt,
  'load until Up, 1 stored': startUp(1, 'recalledAt', 3),
  'load until Up, 1,000,000 stored': startUp(MB, 'recalledAt', 3),
  'longest task while 1,000,000 load': startUp(MB, 'longestTaskOfLoading', 1),
  'Ctrl+R miss in 100,000': searchMiss(100_000),
  'Ctrl+R miss in 1,000,000': searchMiss(MB),
  'suggestion, none stored': suggestion(0, 'git commit -m 1'),
  'suggestion, 1,000,000 stored, match': suggestion(MB, 'git commit -m 1'),
  'suggestion, 1,000,000 stored, miss': suggestion(MB, 'git commit -m x'),
  'list of 1,000,000, first rows': list('gcm', 'firstRows'),
  'list of 1,000,000, longest task': list('in ex', 'longestTask'),
  'list of 1,000,000, order for `gcm`': list('gcm', 'finalOrder'),
  'list of 1,000,000, order for `in ex`': list('in ex', 'finalOrder'),
  'list of 1,000,000, order for `zq`': list('zq', 'finalOrder'),
  'list of 1,000,000, order for `stub`': list('stub', 'finalOrder'),
  'heap, 1,000,000 stored': heapAfter((tab) => stored(tab, MB)),
  'runs of 1,000,000, heap': heapAfter((tab) => stored(tab, MB, true)),
  'runs of 1,000,000, load until Up': startUp(MB, 'recalledAt', 3, true),
  'runs of 1,000,000, longest task of loading': startUp(MB, 'longestTaskOfLoading', 1, true),
  'runs of 1,000,000, `in ex` in this folder': narrowedList('in ex', 1),
  'runs of 1,000,000, `in ex` that succeeded': narrowedList('in ex', 2),
  'runs of 1,000,000, `gcm` in this folder': narrowedList('gcm', 1),
  'runs of 1,000,000, `gcm` that succeeded': narrowedList('gcm', 2),
  'runs of 1,000,000, suggestion': suggestion(MB, 'docker compose up 1', true),
  'runs of 1,000,000, suggestion at the first key': firstSuggestion,
  'output of 20 MB': (tab) => repeated(5, () => tab.call('output', PIECES)),
  'heap after output of 20 MB': heapAfter((tab) => tab.call('output', PIECES)),
  'heap after output of 100 MB': heapAfter((tab) => tab.call('output', 5 * PIECES)),
  'import of 1,000,000': imported(MB, 'time'),
  'longest task while 1,000,000 import': imported(MB, 'longestTask'),
  'Python, first visit': firstVisit('python'),
  'Python, later visit': laterVisit('python'),
  'Python, restart': restart('python'),
  'SQL, first visit': firstVisit('sql'),
  'SQL, later visit': laterVisit('sql'),
  'SQL, restart': restart('sql'),
  'SQL, time of a commit, 100,000 rows': commit(100_000, 'time'),
  'SQL, time of a commit, 1,000,000 rows': commit(MB, 'time'),
  'SQL, bytes of a commit, 100,000 rows': commit(100_000, 'bytes'),
  'SQL, bytes of a commit, 1,000,000 rows': commit(MB, 'bytes'),
};
