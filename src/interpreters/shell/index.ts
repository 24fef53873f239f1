export { shell } from './shell.js';
export { terminado, type TerminadoOptions } from './transports/terminado.js';
export { ttyd, type TtydOptions } from './transports/ttyd.js';
export type { Connection, Transport, TransportHost } from './transports/transport.js';
