import { OnDemand } from '../../common/on-demand.js';
import type { ElementExtension } from '../../element/controller.js';

const code = new OnDemand('the links', () => import('@xterm/addon-web-links/lib/addon-web-links.mjs'));

/** Makes links of web addresses, and opens those that output has marked as links. */
export const webLinks: ElementExtension = {
  controller: ({ session }) => ({
    terminalCreated(terminal) {
      /** Opens only web addresses, and gives the new page no access to this one. A drag along a link only selects. */
      const openLink = (event: MouseEvent, address: string): void => {
        if (event.button === 0 && !terminal.hasSelection() && /^https?:\/\//i.test(address))
          window.open(address, '_blank', 'noopener,noreferrer');
      };
      terminal.options.linkHandler = { activate: openLink };
      code.whenLoaded(
        ({ WebLinksAddon }) => session.isDisposed || terminal.loadAddon(new WebLinksAddon(openLink)),
      );
    },
  }),
};
