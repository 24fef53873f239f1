import { HistoryExample } from './history-example.js';

export { HistoryExample };

declare global {
  interface HTMLElementTagNameMap {
    'history-example': HistoryExample;
  }
}

// A server has no registry, and a page may load two copies of this module.
if (typeof customElements !== 'undefined' && !customElements.get('history-example')) {
  customElements.define('history-example', HistoryExample);
}
