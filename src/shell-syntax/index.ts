export { joinRows } from './rows.js';
export { scan, shellWords } from './scan.js';
