/** A list of the history's lines that narrows as a query is typed, as fzf's does. */
import { OnDemand } from '../../common/on-demand.js';
import { commandsOnDemand } from '../../editor/feature.js';
import { carryField } from '../../editor/fields.js';
import { panelCode } from '../../screen/layout.js';
import type { Extension } from '../../session/extension.js';

const keys = String.raw;
const code = new OnDemand('the history list', () => import('./list.js'), { needs: panelCode });

export const justForgot = carryField<true>();

export const historyList: Extension = {
  editor: {
    commands: commandsOnDemand(code, ['history-list', 'forget-entry']),

    keys: { common: { 'history-list': keys`\C-xr \e[18~`, 'forget-entry': keys`\e[3;2~` } },

    keysFor: ({ historySearch }) => (historySearch === 'list' ? { 'history-list': keys`\C-r` } : undefined),

    decorate: (view, state) =>
      justForgot.get(state)
        ? { ...view, panel: { items: [], selected: -1, status: 'Removed from the history' } }
        : view,
  },
};
