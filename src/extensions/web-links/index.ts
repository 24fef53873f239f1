import { OnDemand } from '../../common/on-demand.js';
import type { ElementExtension } from '../../element/controller.js';

const code = new OnDemand('the links', () => import('@xterm/addon-web-links/lib/addon-web-links.mjs'));

/** Opens only web addresses, and gives the new page no access to this one. */
function openLink(event: MouseEvent, address: string): void {
  if (event.button === 0 && /^https?:\/\//i.test(address))
    window.open(address, '_blank', 'noopener,noreferrer');
}

/** Makes links of web addresses, and opens those that output has marked as links. */
export const webLinks: ElementExtension = {
  controller: ({ session }) => ({
    terminalCreated(terminal) {
      terminal.options.linkHandler = { activate: openLink };
      code.whenLoaded(
        ({ WebLinksAddon }) => session.isDisposed || terminal.loadAddon(new WebLinksAddon(openLink)),
      );
    },
  }),
};
