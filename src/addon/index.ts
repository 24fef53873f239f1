export { ReplAddon } from './addon.js';
export type * from './public-types.js';
