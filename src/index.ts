import { HistoryTerminal } from './element/index.js';

export * from './element/index.js';
export { MemoryHistoryStore } from './history/store/memory-store.js';
export { IndexedDBHistoryStore } from './storage/indexeddb/store.js';

declare global {
  interface HTMLElementTagNameMap {
    'history-terminal': HistoryTerminal;
  }
}

// A server has no registry, and a page may load two copies of this module.
if (typeof customElements !== 'undefined' && !customElements.get('history-terminal')) {
  customElements.define('history-terminal', HistoryTerminal);
}
