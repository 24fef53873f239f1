import { OnDemand } from '../../common/on-demand.js';
import type { ElementExtension } from '../../element/controller.js';

const code = new OnDemand('the layout of right-to-left text', () => import('./isolate.js'));

/** Keeps the columns of a row in their places when it has Arabic or Hebrew in it. */
export const rightToLeft: ElementExtension = {
  controller: ({ dom, session }) => ({
    terminalAttached(terminal, isFirst) {
      if (!isFirst) return;
      code.whenLoaded(
        ({ isolateRightToLeft }) =>
          session.isDisposed || isolateRightToLeft(terminal, dom.get('.xterm-screen')),
      );
    },
  }),
};
