export { runFc as fc } from './fc.js';
export { runHistory as history } from './history.js';
