/** In a file of its own, so that the page's first load is that of an application which only uses the element. */
export { IndexedDBHistoryStore } from '../../../dist/index.js';
