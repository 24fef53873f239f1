import { checkOptions, check, STRING } from '../../../settings/check.js';
import { ADDRESS } from '../../shared/settings.js';
import { openSocket, socketUrl } from './socket.js';
import type { Transport } from './transport.js';

interface TerminadoOptions {
  /** Jupyter's token. Default: none, so that the login is the page's cookie. */
  token?: string;
}

/** The transport for a terminado server, such as Jupyter. `url` is the socket of one of its terminals. */
export function terminado(url: string | URL, options: TerminadoOptions = {}): Transport {
  check("terminado's address", url, ADDRESS);
  checkOptions('terminado', options, { token: STRING });
  const { token } = options;

  return async (host) => {
    const address = socketUrl(url);
    if (token !== undefined) address.searchParams.set('token', token);
    const socket = await openSocket(address, [], host, {
      onMessage(data) {
        const [type, text] = parse(data) ?? [];
        if (type === undefined) host.close(new Error("the server does not speak terminado's protocol"));
        // It has no way to pause.
        else if (type === 'stdout' && typeof text === 'string') void host.write(text);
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
