import { ifPossible } from '../../../common/errors.js';
import { isObject } from '../../../common/values.js';
import { check, checkOptions, STRING } from '../../../settings/check.js';
import { ADDRESS } from '../../shared/settings.js';
import { randomKey } from '../protocol.js';
import { OPEN_SECONDS, socketUrl } from './socket.js';
import { connectToTerminal } from './terminado.js';
import type { Transport } from './transport.js';

interface JupyterOptions {
  /** Jupyter's token. Default: none, so that the login is the page's cookie. */
  token?: string;
}

/** The keys in `sessionStorage` of the terminals that this page is connected to. */
const inUse = new Set<string>();

/**
 * The transport for a Jupyter server. `url` is its base address. It makes a terminal there, and finds that same one
 * again after a lost connection or a reload of the tab.
 */
export function jupyter(url: string | URL, options: JupyterOptions = {}): Transport {
  check("Jupyter's address", url, ADDRESS);
  checkOptions('jupyter', options, { token: STRING });
  let memory: TerminalName | undefined;

  return async (host) => {
    const base = socketUrl(url);
    // The address that Jupyter prints has the token in it, and may name one of its pages.
    const token = options.token ?? base.searchParams.get('token') ?? undefined;
    base.pathname = base.pathname.replace(/(?:\/(?:lab|tree))?\/?$/, '/');
    const terminal = (memory = memory?.isFree ? memory : TerminalName.firstFree(base));
    terminal.use(host.signal);

    const api = new URL('api/terminals', base.origin.replace('ws', 'http') + base.pathname);
    const ask = (path: string, body?: object): Promise<string | undefined> =>
      request(new URL(api.href + path), token, host.signal, body);
    const found = terminal.name && (await ask(`/${terminal.name}`));
    // Jupyter's own names are numbers, which it gives out again. This one can never be another client's.
    const name = found || (await ask('', { name: `ht_${randomKey()}` }));
    if (!name)
      throw new Error(
        `cannot connect to ${api.href}: there is no Jupyter here, or its terminals are turned off`,
      );
    terminal.name = name;

    const close = (error?: unknown): void => {
      if (error === undefined) terminal.name = undefined;
      host.close(error);
    };
    return connectToTerminal(
      new URL(`terminals/websocket/${name}`, base),
      token,
      { ...host, close },
      { mayReplay: Boolean(found) },
    );
  };
}

/** The name of the terminal that Jupyter answers with. None if it has no such terminal. With a body, it makes one. */
async function request(
  url: URL,
  token: string | undefined,
  signal: AbortSignal,
  body?: object,
): Promise<string | undefined> {
  const fail = (reason: string): never => {
    throw new Error(`cannot connect to ${url.origin}${url.pathname}: ${reason}`);
  };
  const timeout = AbortSignal.timeout(OPEN_SECONDS * 1000);
  const response = await fetch(url, {
    method: body ? 'POST' : 'GET',
    body: JSON.stringify(body),
    headers: token === undefined ? cookieHeaders(url) : { authorization: `token ${token}` },
    signal: AbortSignal.any([signal, timeout]),
  }).catch(() => {
    signal.throwIfAborted();
    return fail(
      timeout.aborted
        ? `no answer in ${OPEN_SECONDS} seconds`
        : "the server is down, or its --ServerApp.allow_origin is not this page's origin",
    );
  });
  if ([401, 403].includes(response.status))
    fail(token === undefined ? 'Jupyter wants a login: pass its token' : 'Jupyter has refused the token');
  if (!response.ok && response.status !== 404) fail(`Jupyter has answered with status ${response.status}`);
  const model: unknown = await response.json().catch(() => undefined);
  return response.ok && isObject(model) && typeof model.name === 'string' ? model.name : undefined;
}

/** With a login by cookie, Jupyter wants another of its cookies repeated in a header. */
function cookieHeaders({ origin }: URL): Record<string, string> {
  const isOwn = typeof document !== 'undefined' && origin === location.origin;
  const proof = isOwn ? /(?:^|; )_xsrf=([^;]*)/.exec(document.cookie)?.[1] : undefined;
  return proof === undefined ? {} : { 'x-xsrftoken': proof };
}

/**
 * Remembers one terminal for this tab. A page with several has a number for each, in the order of connecting.
 * Without storage, it is found again only until a reload.
 */
class TerminalName {
  readonly #key: string;
  #name: string | undefined;

  constructor(key: string) {
    this.#key = key;
    this.#name = ifPossible(() => sessionStorage.getItem(key)) ?? undefined;
  }

  static firstFree({ host, pathname }: URL): TerminalName {
    const keyOf = (number: number): string => `history-terminal:jupyter:1:${number}:${host}${pathname}`;
    let number = 0;
    while (inUse.has(keyOf(number))) number++;
    return new TerminalName(keyOf(number));
  }

  get isFree(): boolean {
    return !inUse.has(this.#key);
  }

  get name(): string | undefined {
    return this.#name;
  }

  set name(name: string | undefined) {
    this.#name = name;
    ifPossible(() =>
      name === undefined ? sessionStorage.removeItem(this.#key) : sessionStorage.setItem(this.#key, name),
    );
  }

  use(until: AbortSignal): void {
    inUse.add(this.#key);
    until.addEventListener('abort', () => inUse.delete(this.#key));
  }
}
