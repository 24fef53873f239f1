/** How Python and its packages get into the page. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/build/entries.js';
import { expectOnScreen } from '../support/test.js';
import { expect, test } from './fixtures.js';
import { CACHE, newSnapshot, snapshots } from './snapshots.js';

const pyodideFile = (name) => readFileSync(join(ROOT, 'node_modules/pyodide', name));

/** A string's hash is drawn in an ordinary start only, so it tells which start a Python descends from. */
const originOf = (term) => term.output('hash("a"), hash("b")');

test('later starts come from a snapshot that holds nothing of an earlier session @slow', async ({
  start,
  page,
}) => {
  const mark = 'Zq01madeUp9x';
  const DRAW = 'import random, tempfile; print(random.random(), tempfile.mktemp())';
  const FRESH = `import js, os, sys, time
from pyodide.code import run_js
assert abs(time.time() - js.Date.now() / 1000) < 1 and abs(time.monotonic() - js.performance.now() / 1000) < 1
assert run_js("(value) => value === globalThis.crypto")(js.crypto)
print(sys.path, sorted(os.environ), os.listdir(), "mark" in dir(), *os.get_terminal_size())`;

  let term = await start('python', { startup: `mark = "${mark}"; open(mark, "w").close()` });
  const origin = await originOf(term);
  const draws = [await term.output(DRAW)];
  await term.run('import os; os.remove(mark); del mark');
  const state = await term.output(FRESH);
  expect(state).toMatch(/ \[\] False 100 30\n$/);
  const snapshot = await newSnapshot(page);
  const holdsMark = async ([name, text]) => {
    const [entry] = await (await caches.open(name)).matchAll();
    return (await entry.text()).includes(text);
  };
  expect(await page.evaluate(holdsMark, [CACHE, mark])).toBe(false);

  for (const restart of [async () => (term = await start('python')), () => term.run('os.abort()')]) {
    await restart();
    expect([await originOf(term), await term.output(FRESH)]).toEqual([origin, state]);
    draws.push(await term.output(DRAW));
  }
  expect(new Set(draws.flatMap((draw) => draw.trim().split(' '))).size).toBe(6);
  expect(await snapshots(page)).toEqual([snapshot]);
});

test('a snapshot that is damaged, of another build or time zone, or too large is done without @slow', async ({
  start,
  page,
  context,
  languagePage,
}) => {
  const devtools = await context.newCDPSession(page);
  const origins = [await originOf(await start('python'))];
  let snapshot = await newSnapshot(page);
  async function startsAfresh() {
    const term = await start('python');
    const origin = await originOf(term);
    expect(origins).not.toContain(origin);
    origins.push(origin);
    return term;
  }

  async function damage([name, withChecksum]) {
    const cache = await caches.open(name);
    const [[key], [entry]] = await Promise.all([cache.keys(), cache.matchAll()]);
    const bytes = new Uint8Array(await entry.arrayBuffer());
    bytes[withChecksum ? 0 : bytes.length - 1] ^= 1;
    const headers = new Headers(entry.headers);
    const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
    if (withChecksum) headers.set('x-checksum', btoa(String.fromCharCode(...digest)));
    await cache.put(key, new Response(bytes, { headers }));
    return headers.get('x-checksum');
  }

  for (const withChecksum of [false, true]) {
    await test.step(withChecksum ? 'refused by Pyodide' : 'damaged', async () => {
      const damaged = await page.evaluate(damage, [CACHE, withChecksum]);
      await startsAfresh();
      snapshot = await newSnapshot(page, damaged);
    });
  }

  await test.step('another build', async () => {
    // An empty custom section, named "x".
    const body = Buffer.concat([pyodideFile('pyodide.asm.wasm'), Buffer.from([0, 2, 1, 120])]);
    await context.route('**/*.wasm', (route) => route.fulfill({ body, contentType: 'application/wasm' }));
    await startsAfresh();
    snapshot = await newSnapshot(page, snapshot);
  });

  await test.step('another time zone, and no room for its snapshot', async () => {
    await devtools.send('Emulation.setTimezoneOverride', { timezoneId: 'Asia/Kathmandu' });
    await devtools.send('Storage.overrideQuotaForOrigin', { origin: languagePage, quotaSize: 5_000_000 });
    const term = await startsAfresh();
    await expect.poll(() => snapshots(page)).toEqual([]);
    expect(await term.output('import time; time.timezone / 60')).toBe('-345.0\n');
  });
});

test('it loads offline from a service worker, and fetches relative to the page @slow', async ({
  start,
  page,
  context,
  languagePage,
}) => {
  // As usual, it stores and serves only what is asked for with GET.
  const body = `
    onactivate = (event) => event.waitUntil(clients.claim());
    onfetch = (event) => event.request.method === 'GET' && event.respondWith(answer(event.request));
    async function answer(request) {
      const cache = await caches.open('site');
      if (!(await cache.match(request))) await cache.add(request);
      return cache.match(request);
    }`;
  await context.route('**/offline.js', (route) => route.fulfill({ body, contentType: 'text/javascript' }));
  await page.goto(languagePage);
  await page.evaluate(async () => {
    await navigator.serviceWorker.register('/offline.js');
    await navigator.serviceWorker.ready;
    await (await caches.open('site')).put('/data.csv', new Response('a,b'));
  });
  await start('python');
  await newSnapshot(page);
  await context.route('**', (route) => route.abort());

  const term = await start('python', {
    startup: 'import js; from pyodide.http import *; from pyodide.http import pyxhr',
  });
  for (const code of [
    'await (await pyfetch("data.csv")).text()',
    'await (await js.fetch("./data.csv")).text()',
    'open_url("/data.csv").read()',
    'pyxhr.get("data.csv").text',
  ]) {
    expect(await term.output(code), code).toBe("'a,b'\n");
  }
});

test('packages load when they are imported, and what is missing is named @slow', async ({
  start,
  page,
  context,
}) => {
  const zip = `import io, json, zipfile
def wheel(name, code="", *requirements):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as files:
        files.writestr(f"{name}.py", f"{code}\\nword = {name!r}")
        rows = [f"Name: {name}", "Version: 1.0", *(f"Requires-Dist: {one}" for one in requirements)]
        files.writestr(f"{name}-1.0.dist-info/METADATA", "\\n".join(rows))
    return name, data.getvalue().hex()
print(json.dumps([
    wheel("greet", "import needed", "Needed (>=1)", "optional; extra == 'all'"),
    wheel("top", "import base"), wheel("broken", "import absent"),
    *map(wheel, "needed optional base absent early named indirect shadowed".split()),
]))`;
  const wheels = JSON.parse(await (await start('python')).output(zip));
  await newSnapshot(page);

  const lock = JSON.parse(pyodideFile('pyodide-lock.json'));
  const requested = [];
  let release;
  const released = new Promise((resolve) => (release = resolve));
  let hasAbsent = false;
  for (const [name, hex] of wheels) {
    const body = Buffer.from(hex, 'hex');
    const file = `${name}-1.0-py3-none-any.whl`;
    await context.route(`**/${file}`, async (route) => {
      requested.push(name);
      if (name === 'top') await released;
      await route.fulfill(name === 'absent' && !hasAbsent ? { status: 404 } : { body });
    });
    if (name === 'greet') continue;
    const depends = { top: ['base'], broken: ['absent'] }[name] ?? [];
    const sha256 = createHash('sha256').update(body).digest('hex');
    lock.packages[name] = { ...lock.packages.six, name, imports: [name], file_name: file, depends, sha256 };
  }
  await context.route('**/pyodide-lock.json', (route) => route.fulfill({ json: lock }));

  const term = await start('python', { packages: ['greet-1.0-py3-none-any.whl'], startup: 'import early' });
  expect(await term.output('import greet; greet.needed.word, early.word')).toBe("('needed', 'early')\n");

  await test.step('with progress, and Ctrl+C', async () => {
    const result = term.run('import top');
    await expectOnScreen(term, /(?:Loading|Starting) top/);
    await term.press('Control+c');
    expect((await result).exitCode).toBe(130);
    release();
    expect(await term.output('from top import base; base.word')).toBe("'base'\n");
    await expectOnScreen(term, /'base'\n>>> ?\s*$/);
  });

  await test.step("by name, and for the user's own modules, which come first", async () => {
    await term.run(
      'import importlib, pathlib; pathlib.Path("shadowed.py").write_text("from indirect import *")',
    );
    expect(await term.output('import shadowed; shadowed.word, importlib.import_module("named").word')).toBe(
      "('indirect', 'named')\n",
    );
    expect(requested.sort()).toEqual(['base', 'early', 'greet', 'indirect', 'named', 'needed', 'top']);
  });

  await test.step('a missing file is an ImportError, and is asked for again', async () => {
    expect(await term.output('try: import numpy\nexcept ImportError: print("none")\n')).toBe('none\n');
    expect(await term.output('import broken')).toMatch(
      /No module named 'absent'\nhttp\S+\/pyodide\/absent-1.0-py3-none-any.whl could not be loaded/,
    );
    hasAbsent = true;
    expect(await term.output('import broken; broken.absent.word')).toBe("'absent'\n");
  });

  await expect(start('python', { packages: ['six'] })).rejects.toThrow(
    /did not load: \S+\/six-\S+\.whl could not/,
  );
  await expect(start('python', { indexURL: 'elsewhere' })).rejects.toThrow(
    /\/elsewhere\/\S+ is missing \(the server answered 404\)/,
  );
});
