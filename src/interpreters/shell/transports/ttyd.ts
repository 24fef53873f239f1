import { isObject } from '../../../common/values.js';
import { checkOptions, check, STRING } from '../../../settings/check.js';
import { ADDRESS } from '../../shared/settings.js';
import { OPEN_SECONDS, openSocket, socketUrl, UNKNOWN_CAUSE, type SocketHandlers } from './socket.js';
import type { Transport } from './transport.js';

interface TtydOptions {
  /** `user:password`, as ttyd got it with `--credential`. Default: the browser's login, if ttyd has the page's origin. */
  credential?: string;
}

interface Login {
  readonly token: string;
  /** Why the socket will fail, if it does. */
  readonly cause?: string;
}

/** The first byte of a message. */
const DATA = '0';
const RESIZE = '1';

/** The request for the token waits while the browser asks the user for a password. */
const LOGIN_SECONDS = 120;

/** ttyd signals its shell only once. bash can miss that just after it has drawn its prompt, and would stay for ever. */
const HANG_UP_MS = 100;

const CLOSED_NORMALLY = 1000;
const LOGIN_REFUSED = 1008;

/** The transport for a ttyd server. `url` is that of its socket, which ends in `/ws`. */
export function ttyd(url: string | URL, options: TtydOptions = {}): Transport {
  check("ttyd's address", url, ADDRESS);
  checkOptions('ttyd', options, { credential: STRING });
  const { credential } = options;

  return async (host) => {
    const address = socketUrl(url);
    const { token, cause } = await logIn(address, credential, host.signal);
    host.signal.throwIfAborted();
    const closing = new AbortController();
    let hangUpAt = 0;
    host.signal.addEventListener('abort', () =>
      setTimeout(() => closing.abort(), Math.max(0, hangUpAt - performance.now())),
    );
    const handlers: SocketHandlers = {
      onMessage(data) {
        if (host.signal.aborted) return;
        hangUpAt = performance.now() + HANG_UP_MS;
        // ttyd sends only binary messages. Its pause message does nothing, so there is no waiting for room.
        const bytes = data instanceof ArrayBuffer ? new Uint8Array(data) : undefined;
        if (bytes?.[0] === DATA.charCodeAt(0)) void host.write(bytes.subarray(1));
      },
      onClose(code) {
        if (code === CLOSED_NORMALLY) host.close();
        else if (code === LOGIN_REFUSED) host.close(new Error('ttyd refused the login'));
        // ttyd closes in the same way when its program fails.
        else host.close(new Error('the network or the server failed, or the program was killed'));
      },
    };
    const socket = await openSocket(address, ['tty'], closing.signal, handlers, cause);
    socket.send(JSON.stringify({ AuthToken: token, columns: host.cols, rows: host.rows }));
    return {
      write: (data) => socket.send(DATA + data),
      resize: ({ cols, rows }) => socket.send(RESIZE + JSON.stringify({ columns: cols, rows })),
    };
  };
}

function isOwnOrigin({ host }: URL): boolean {
  return typeof location !== 'undefined' && host === location.host;
}

async function logIn(address: URL, credential: string | undefined, signal: AbortSignal): Promise<Login> {
  const [user, ...rest] = credential?.split(':') ?? [];
  const password = user === undefined ? undefined : rest.join(':');
  if (isOwnOrigin(address))
    return requestToken(new URL('token', location.origin + address.pathname), signal, user, password);
  if (credential === undefined) return { token: '' };
  // Node logs in by the address. A browser does not, and would then leave out the login that it remembers.
  if (typeof location === 'undefined') {
    address.username = encodeURIComponent(user ?? '');
    address.password = encodeURIComponent(password ?? '');
  }
  // Other origins may not read the token, but it is only the credential of HTTP's Basic scheme.
  const token = btoa(String.fromCharCode(...new TextEncoder().encode(credential)));
  return { token, cause: UNKNOWN_CAUSE + adviceFor(address) };
}

/** A browser gives a socket only a login that it remembers from a request. With `fetch` it would remember none. */
function requestToken(url: URL, signal: AbortSignal, user?: string, password?: string): Promise<Login> {
  const seconds = user === undefined ? LOGIN_SECONDS : OPEN_SECONDS;
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('GET', url, true, user, password);
    request.responseType = 'json';
    request.timeout = seconds * 1000;
    request.addEventListener('timeout', () =>
      reject(new Error(`cannot connect to ${url.href}: no answer in ${seconds} seconds`)),
    );
    signal.addEventListener('abort', () => request.abort());
    request.addEventListener('loadend', () => {
      const answer: unknown = request.response;
      const token = isObject(answer) && typeof answer.token === 'string' ? answer.token : undefined;
      resolve(token === undefined ? { token: '', cause: causeOf(request.status) } : { token });
    });
    request.send();
  });
}

/** Explains an answer that has no token. */
function causeOf(status: number): string {
  if (status === 401) return 'the user name or the password is wrong';
  if (status === 0 || status >= 500) return 'the server is down';
  return "there is no ttyd at this address. Check the proxy, and ttyd's --base-path";
}

function adviceFor(address: URL): string {
  if (typeof location === 'undefined') return '';
  const page = new URL('.', address.origin.replace('ws', 'http') + address.pathname);
  return `. A page of another origin cannot log in: open ${page.href} once, and log in there`;
}
