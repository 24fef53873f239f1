/** Moves up and down by the rows of the screen, through a line that wraps. */
import { OnDemand } from '../../common/on-demand.js';
import { commandsOnDemand } from '../../editor/feature.js';
import type { Extension } from '../../session/extension.js';

const code = new OnDemand('the moves by screen lines', () => import('./commands.js'));

export const screenLines: Extension = {
  editor: {
    commands: commandsOnDemand(code, ['next-screen-line', 'previous-screen-line']),
  },
};
