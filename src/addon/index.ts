export { ReplAddon } from './addon.js';
export type * from '../session/public-types.js';
