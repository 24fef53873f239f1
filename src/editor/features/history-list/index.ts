/** A list of the history's lines that narrows as a query is typed, as fzf's does. */
import type { Feature } from '../../feature.js';
import { forgetEntry, justForgot } from './forget.js';
import { openList } from './list.js';

const keys = String.raw;

export const historyList: Feature = {
  commands: { 'history-list': openList, 'forget-entry': forgetEntry },

  keys: { common: { 'history-list': keys`\C-xr \e[18~`, 'forget-entry': keys`\e[3;2~` } },

  keysFor: ({ historySearch }) => (historySearch === 'list' ? { 'history-list': keys`\C-r` } : undefined),

  decorate: (view, state) =>
    justForgot.get(state)
      ? { ...view, panel: { items: [], selected: -1, status: 'Removed from the history' } }
      : view,
};
