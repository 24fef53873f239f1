import { setTimeout as sleep } from 'node:timers/promises';

/** What a key sets off, drawing included, has ended by then. */
const AFTERMATH_MS = 50;
const WARM_UP = 10;

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** A page with one subject, in a browser context of its own. */
export class Tab {
  static async open(browser, url) {
    const tab = Object.assign(new Tab(), { context: await browser.newContext(), url });
    await tab.reopen();
    return tab;
  }

  /** Not a reload, which would leave the garbage of the last page to the next. */
  async reopen(hash = '') {
    await this.page?.close();
    this.page = await this.context.newPage();
    this.page.on('pageerror', (error) => console.error(`${this.url}: ${error.stack}`));
    this.cdp = await this.context.newCDPSession(this.page);
    // Thread time leaves out what other processes take from the two cores.
    await this.cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
    await this.page.goto(this.url + hash);
    await this.page.waitForFunction('window.subject');
  }

  /** Calls a method of the page's `subject`. */
  call(method, ...args) {
    return this.page.evaluate(([method, args]) => subject[method](...args), [method, args]);
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The main thread's milliseconds for each of several goes at `work`. `prepare` is not counted. */
  async *times(count, work, prepare) {
    for (let go = 0; go < WARM_UP + count; go++) {
      if (prepare) await prepare().then(() => sleep(AFTERMATH_MS));
      const before = await this.#metric('TaskDuration');
      await work(go);
      await sleep(AFTERMATH_MS);
      if (go >= WARM_UP) yield 1000 * ((await this.#metric('TaskDuration')) - before);
    }
  }

  /** The bytes that a key has written to the terminal. */
  async bytesOf(key) {
    await this.page.evaluate('subject.bytes = 0');
    await this.press(key);
    await sleep(AFTERMATH_MS);
    return this.page.evaluate('subject.bytes');
  }

  collectGarbage() {
    return this.cdp.send('HeapProfiler.collectGarbage');
  }

  async heapMegabytes() {
    await this.collectGarbage();
    const { usedSize, backingStorageSize } = await this.cdp.send('Runtime.getHeapUsage');
    return (usedSize + backingStorageSize) / 1e6;
  }

  async #metric(name) {
    const { metrics } = await this.cdp.send('Performance.getMetrics');
    return metrics.find((metric) => metric.name === name).value;
  }
}
