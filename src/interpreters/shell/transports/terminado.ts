import { QUERIES } from '../../../escapes/output.js';
import { checkOptions, check, STRING } from '../../../settings/check.js';
import { ADDRESS } from '../../shared/settings.js';
import { openSocket, socketUrl } from './socket.js';
import type { Connection, Transport, TransportHost } from './transport.js';

interface TerminadoOptions {
  /** Sent in the address, as Jupyter takes it. Default: none, so that the login is the page's cookie. */
  token?: string;
}

/** The transport for a terminado server. `url` is the socket of one of its terminals. */
export function terminado(url: string | URL, options: TerminadoOptions = {}): Transport {
  check("terminado's address", url, ADDRESS);
  checkOptions('terminado', options, { token: STRING });
  const { token } = options;

  return (host) => connectToTerminal(socketUrl(url), token, host, { mayReplay: true });
}

export async function connectToTerminal(
  address: URL,
  token: string | undefined,
  host: TransportHost,
  { mayReplay }: { mayReplay: boolean },
): Promise<Connection> {
  const write = (text: string): void => {
    // A replay is one message. The programs that asked something in it would take the answers for keys.
    const isReplay = mayReplay && text.includes('\n');
    mayReplay = false;
    // It has no way to pause.
    void host.write(isReplay ? text.replace(QUERIES, '') : text);
  };
  if (token !== undefined) address.searchParams.set('token', token);
  const socket = await openSocket(address, [], host.signal, {
    onMessage(data) {
      const [type, text] = parse(data) ?? [];
      if (type === undefined) host.close(new Error("the server does not speak terminado's protocol"));
      else if (type === 'stdout' && typeof text === 'string') write(text);
      else if (type === 'disconnect') host.close();
    },
    onClose: () => host.close(new Error('the network or the server failed')),
  });
  const send = (...message: unknown[]): void => socket.send(JSON.stringify(message));
  send('set_size', host.rows, host.cols);
  return {
    write: (data) => send('stdin', data),
    resize: ({ cols, rows }) => send('set_size', rows, cols),
  };
}

function parse(data: unknown): unknown[] | undefined {
  try {
    const message: unknown = JSON.parse(String(data));
    return Array.isArray(message) ? message : undefined;
  } catch {
    return undefined;
  }
}
