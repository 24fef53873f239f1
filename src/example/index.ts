import { defineExample, HistoryExample } from './history-example.js';

export { HistoryExample };

declare global {
  interface HTMLElementTagNameMap {
    'history-example': HistoryExample;
  }
}

defineExample();
