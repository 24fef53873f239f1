import { OnDemand } from '../../common/on-demand.js';
import type { Extension } from '../../session/extension.js';

const code = new OnDemand('the history and fc commands', () => import('./commands.js'));

/** bash's `history` and `fc`. */
export const builtins: Extension = {
  builtins: { history: async () => (await code.load()).history, fc: async () => (await code.load()).fc },
};
