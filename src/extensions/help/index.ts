/** Lists the keys of the keymap in use. Typing narrows the list. */
import { OnDemand } from '../../common/on-demand.js';
import { commandsOnDemand } from '../../editor/feature.js';
import { panelCode } from '../../screen/layout.js';
import type { Extension } from '../../session/extension.js';

const code = new OnDemand('the list of keys', () => import('./list.js'), { needs: panelCode });

export const help: Extension = {
  editor: {
    commands: commandsOnDemand(code, ['show-keys']),
    keys: { common: { 'show-keys': String.raw`\eOP` } },
  },
};
