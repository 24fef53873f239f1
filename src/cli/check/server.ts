/** Serves a site to the check's browser. */
import { isUtf8 } from 'node:buffer';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';

/** Keeps a page from other hosts. Routing its requests would do so too, but turns off the browser's cache. */
const OWN_HOST_ONLY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:";

export interface Server {
  readonly origin: string;
  close(): void;
}

export async function serveSite(site: string): Promise<Server> {
  const server = createServer(
    sirv(site, {
      // Otherwise it lists the site first, and stumbles over a dangling link.
      dev: true,
      extensions: [],
      setHeaders(response, path) {
        response.setHeader('Cache-Control', 'max-age=86400');
        // A worker follows the policy of its own script, so an example can fetch what it can for a reader.
        if (!/\.x?html?$/i.test(path)) return;
        response.setHeader('Content-Security-Policy', OWN_HOST_ONLY);
        response.setHeader('X-DNS-Prefetch-Control', 'off');
        const type = /\.xhtml?$/i.test(path) ? 'application/xhtml+xml' : 'text/html';
        // Any other encoding is for the page to name.
        response.setHeader(
          'Content-Type',
          isUtf8(readFileSync(join(site, path))) ? `${type}; charset=utf-8` : type,
        );
      },
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  // Only a server on a pipe has another kind of address.
  const { port } = server.address() as AddressInfo;
  return { origin: `http://127.0.0.1:${port}`, close: () => server.close().closeAllConnections() };
}
