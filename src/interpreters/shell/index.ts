export { shell } from './shell.js';
export { jupyter } from './transports/jupyter.js';
export { terminado } from './transports/terminado.js';
export { ttyd } from './transports/ttyd.js';
export type { Connection, Transport, TransportHost } from './transports/transport.js';
