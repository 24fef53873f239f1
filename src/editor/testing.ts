import { loadAll } from '../common/on-demand.js';
import { EXTENSIONS } from '../extensions/index.js';
import { bashExpansion, History } from '../history/index.js';
import { MATCHERS } from '../history/list/match.js';
import * as editor from './index.js';
import { unescapeKeys } from './keys.js';

await loadAll();

export const FEATURES = EXTENSIONS.flatMap((extension) => extension.editor ?? []);
export const configure = (options, features = FEATURES) => editor.configure(options, features);

function recallOf(lines, shared) {
  const all = [...lines, ...shared];
  return {
    start: 0,
    end: lines.length,
    sharedEnd: all.length,
    lineAt: (position) => all[position],
    find(text, match, direction, from, end) {
      const step = direction === 'backward' ? -1 : 1;
      for (let at = step < 0 ? Math.min(from, end - 1) : Math.max(from, 0); at >= 0 && at < end; at += step) {
        if (MATCHERS[match](all[at], text)) return at;
      }
      return undefined;
    },
  };
}

/** Cuts keys in inputrc's notation into the chunks of xterm.js. `⎋` is the Escape key by itself. */
export function keysOf(notation) {
  const keys = unescapeKeys(notation).match(/\x1b(?:\[[0-?]*[@-~]|O[A-Z]|[^])|[^]/gu) ?? [];
  return keys.map((key) => (key === '⎋' ? '\x1b' : key));
}

/** Drives the editor as the addon does, with no terminal. */
export class Driver {
  effects = [];
  accepted = [];

  constructor({
    keymap,
    inputrc,
    bindings,
    historySearch,
    config,
    history = [],
    shared = [],
    complete,
    ...env
  } = {}) {
    const list = new History(bashExpansion);
    for (const line of history) list.add(line);
    this.complete = complete;
    this.lines = [...history];
    this.shared = shared;
    Object.assign(this, config ? { config } : configure({ keymap, inputrc, bindings, historySearch }));
    this.env = {
      hooks: {},
      promptWidth: 2,
      continuationWidth: 2,
      columns: 80,
      canComplete: complete !== undefined,
      masked: false,
      width: (text) => text.length,
      suggest: () => '',
      expand: (text) => list.expand(text),
      tokenize: (text) => list.tokenize(text),
      panelShape: () => ({ perRow: 3, perPage: 6 }),
      rank: (query) => ({
        entries: this.lines.filter((line) => line.includes(query)).map((line) => ({ line })),
        isDone: true,
        done() {},
        matchesIn: () => [],
      }),
      now: 0,
      ...env,
    };
    this.start();
  }

  start() {
    this.env.recall = recallOf(this.lines, this.shared);
    return this.take(editor.startLine(this.env, this.state));
  }

  take({ state, effects }) {
    this.state = state;
    this.effects.push(...effects);
    for (const { type, request } of effects) {
      if (type === 'accept') this.#submit();
      if (type === 'request') this.take(editor.applyAnswer(state, request, request.run(this), this.env));
    }
    return this;
  }

  forget(line) {
    this.lines = this.lines.filter((other) => other !== line);
    this.env.recall = recallOf(this.lines, this.shared);
  }

  #submit() {
    const { text } = this.take(editor.finishLine(this.state, this.env)).state;
    this.accepted.push(text);
    if (!this.env.masked) this.lines.push(text);
    this.start();
  }

  press(key) {
    return this.#takeAll(editor.press(this.state, key, this.config, this.env));
  }

  /** No key comes for as long as `keyseq-timeout`. */
  pause() {
    return this.#takeAll(editor.expire(this.state, this.config, this.env));
  }

  #takeAll(step) {
    this.take(step);
    while (this.state.playback) this.take(editor.resume(this.state, this.config, this.env));
    return this;
  }

  type(notation) {
    for (const key of keysOf(notation)) this.press(key);
    return this;
  }

  paste(text) {
    return this.take(editor.paste(this.state, text, this.config, this.env));
  }

  /** Sets the line from a text in which `‸` marks the cursor. */
  set(marked) {
    const line = { text: marked.replace('‸', ''), cursor: marked.indexOf('‸') };
    this.state = editor.replaceLine(this.state, line);
    return this;
  }

  get line() {
    const { text, cursor } = this.state;
    return `${text.slice(0, cursor)}‸${text.slice(cursor)}`;
  }

  get view() {
    return editor.view(this.state, this.config, this.env);
  }

  count(effect) {
    return this.effects.filter(({ type }) => type === effect).length;
  }

  get errors() {
    return this.effects.filter(({ type }) => type === 'error').map(({ error }) => error.message);
  }
}

/** The line that keys leave, from one in which `‸` marks the cursor. */
export function edited(before, keys, options) {
  return new Driver(options).set(before).type(keys).line;
}

/** What a recorded case comes to, in the shape of its `want`. */
export function outcomeOf({ keymap, inputrc, history, keys }) {
  const driver = new Driver({ keymap, inputrc, history });
  for (const key of keys) {
    driver.press(key);
    if (driver.accepted.length > 0) return { accepted: driver.accepted[0] };
    if (driver.count('eof') > 0) return { eof: true };
  }
  const { text, cursor } = driver.view;
  return { text, cursor };
}
