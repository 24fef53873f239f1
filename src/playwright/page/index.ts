/**
 * The helper's half in the page. It gets there as text, which no transform of the user's can change:
 * `tsx` and coverage tools add calls to a function that exist only in Node.
 */
export { PageExample } from './example.js';
export { PageTerminal } from './terminal.js';
