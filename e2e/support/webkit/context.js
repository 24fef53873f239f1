/**
 * Playwright drives only its own build of WebKit. This gives WebKitGTK as much of Playwright's context, page and
 * locator as the shared tests and our Playwright helper use.
 */
import { EventEmitter } from 'node:events';
import { expect } from '@playwright/test';
import { keyboardOf, mouseOf } from './input.js';

/** One test's tabs. The driver may hang while it starts a browser, so the tests of a worker share one. */
export class Context extends EventEmitter {
  #driver;
  #tabs = [];
  /** The origins whose storage this test has emptied. */
  origins = new Set();

  constructor(driver) {
    super();
    this.#driver = driver;
  }

  async newPage() {
    // The first tab stays in front, and only that one draws and takes the mouse.
    const tab = this.#tabs.length === 0 ? this.#driver.firstTab : await this.#driver.newTab();
    this.#tabs.push(tab);
    return new Page(this, tab);
  }

  async close() {
    for (const send of this.#tabs.slice(1)) await send('/window', undefined, 'DELETE');
    await this.#driver.firstTab('/url', { url: 'about:blank' });
  }
}

/** Runs in the page. */
async function emptyStorage() {
  localStorage.clear();
  sessionStorage.clear();
  for (const { name } of await indexedDB.databases())
    await new Promise((resolve) => (indexedDB.deleteDatabase(name).onsuccess = resolve));
}

/** Runs in the page. It keeps each result there, and gives its index. */
function begin(work, values) {
  const results = (window.webDriverResults ??= []);
  const revive = (_key, value) => (value?.handleIndex >= -1 ? results[value.handleIndex]?.value : value);
  const result = {};
  result.settled = (async () => {
    const value = work();
    return typeof value === 'function' && values ? value(...JSON.parse(values, revive)) : value;
  })().then(
    (value) => Object.assign(result, { isDone: true, value }),
    (error) => Object.assign(result, { isDone: true, error: String(error) }),
  );
  return results.push(result) - 1;
}

/** Runs in the page. It soon answers even if there is no result yet, since keys cannot be sent meanwhile. */
async function report(index, wantsValue) {
  const result = window.webDriverResults[index];
  await Promise.race([result.settled, new Promise((resolve) => setTimeout(resolve, 20))]);
  const { isDone, value, error } = result;
  const uncaught = window.uncaughtErrors?.splice(0) ?? [];
  return JSON.stringify({ index, isDone, error, uncaught, isTruthy: !!value, ...(wantsValue && { value }) });
}

function noteUncaughtErrors() {
  window.uncaughtErrors = [];
  addEventListener('error', ({ message }) => uncaughtErrors.push(message));
  addEventListener('unhandledrejection', ({ reason }) => uncaughtErrors.push(String(reason)));
}

/** JSON has no `undefined`, so it goes as the handle of nothing. */
const keepUndefined = (_key, value) => (value === undefined ? { handleIndex: -1 } : value);

class Page {
  #context;
  #send;
  #initScripts = [noteUncaughtErrors];

  constructor(context, send) {
    this.#context = context;
    this.#send = send;
    const perform = (device) => this.#send('/actions', { actions: [device] });
    this.keyboard = keyboardOf(perform);
    this.mouse = mouseOf(perform);
  }

  context = () => this.#context;
  frames = () => [this];
  isClosed = () => false;
  locator = (selector) => new Locator(this, selector);
  addInitScript = (script) => void this.#initScripts.push(script);
  bringToFront = () => this.evaluate(0);
  reload = () => this.#navigate('/refresh', {});
  evaluate = async (work, value) => (await this.run(work, [value], true)).value;

  /** Init scripts reach only the test site, whose page is the `html` of its query. */
  async goto(address) {
    const url = new URL(address);
    if (!this.#context.origins.has(url.origin)) {
      this.#context.origins.add(url.origin);
      await this.#navigate('/url', { url: `${url.origin}/nothing?bare` });
      await this.evaluate(emptyStorage);
    }
    const scripts = this.#initScripts.map((script) => `<script>(${script})()</script>`).join('');
    url.searchParams.set('html', scripts + (url.searchParams.get('html') ?? ''));
    return this.#navigate('/url', { url });
  }

  async waitForFunction(work, value, { timeout } = {}) {
    for (const end = Date.now() + (timeout || Infinity); Date.now() < end;) {
      const { isTruthy, index } = await this.run(work, [value]);
      if (isTruthy) return new Handle(this, index);
    }
    throw Object.assign(new Error(`Timeout ${timeout}ms exceeded`), { name: 'TimeoutError' });
  }

  /** Evaluates a text, or calls a function with these values. */
  async run(work, values, wantsValue = false) {
    const ask = async (index) => {
      const script = `(${report})(${index}, ${wantsValue}).catch(String).then(arguments[0])`;
      return JSON.parse(await this.#send('/execute/async', { script, args: [] }));
    };
    const given =
      typeof work === 'function' ? JSON.stringify(JSON.stringify(values, keepUndefined)) : undefined;
    const code = JSON.stringify(given ? `(${work})` : work);
    for (let index = `(${begin})(() => (0, eval)(${code}), ${given})`; ;) {
      const answer = await ask(index);
      for (const message of answer.uncaught) this.#context.emit('weberror', { error: () => ({ message }) });
      if (answer.error) throw new Error(answer.error);
      if (answer.isDone) return answer;
      ({ index } = answer);
    }
  }

  /** The driver may answer before a page has loaded, or even before the last one has gone. */
  async #navigate(path, body) {
    const execute = (script) => this.#send('/execute/sync', { script, args: [] });
    await execute('window.isLeaving = true');
    await this.#send(path, body);
    const isLoaded = () => execute(`return !window.isLeaving && document.readyState === 'complete'`);
    await expect.poll(() => isLoaded().catch(String)).toBe(true);
  }
}

/** A value in the page. */
class Handle {
  #page;

  constructor(page, handleIndex) {
    this.#page = page;
    this.handleIndex = handleIndex;
  }

  toJSON = () => ({ handleIndex: this.handleIndex });
  dispose = async () => undefined;
  ownerFrame = async () => this.#page;
  jsonValue = () => this.evaluate((value) => value);
  evaluate = async (work, value) => (await this.#page.run(work, [this, value], true)).value;
  evaluateHandle = async (work) => new Handle(this.#page, (await this.#page.run(work, [this])).index);
}

/** Runs in the page. Like Playwright, it looks into the elements' shadow roots too. */
function find(steps) {
  const rootsOf = (node) => [
    node,
    ...[node, ...node.querySelectorAll('*')].flatMap(({ shadowRoot }) =>
      shadowRoot ? rootsOf(shadowRoot) : [],
    ),
  ];
  return steps.reduce(
    (found, step) =>
      typeof step === 'number'
        ? found.slice(step, step + 1)
        : found.flatMap(rootsOf).flatMap((root) => [...root.querySelectorAll(step)]),
    [document],
  );
}

class Locator {
  #page;
  /** A selector searches inside what is found so far, and an index picks from it. */
  #steps;

  constructor(page, ...steps) {
    this.#page = page;
    this.#steps = steps;
  }

  page = () => this.#page;
  toString = () => this.#steps.join(' >> ');
  locator = (selector) => new Locator(this.#page, ...this.#steps, selector);
  first = () => this.nth(0);
  nth = (index) => new Locator(this.#page, ...this.#steps, index);
  count = () => this.#page.evaluate(`${this.#all}.length`);
  evaluate = async (work, value) => (await this.#element()).evaluate(work, value);
  evaluateHandle = async (work) => (await this.#element()).evaluateHandle(work);
  focus = () => this.evaluate((element) => element.focus());
  boundingBox = () => this.evaluate((element) => element.getBoundingClientRect());
  textContent = () => this.evaluate((element) => element.textContent);
  inputValue = () => this.evaluate((field) => field.value);
  fill = (text) => this.evaluate((field, value) => Object.assign(field, { value }).focus(), text);

  async click() {
    await this.evaluate((element) => element.scrollIntoView({ block: 'nearest' }));
    const { x, y, width, height } = await this.boundingBox();
    await this.#page.mouse.click(x + width / 2, y + height / 2);
  }

  get #all() {
    return `(${find})(${JSON.stringify(this.#steps)})`;
  }

  #element() {
    return this.#page.waitForFunction(`${this.#all}[0]`);
  }
}
