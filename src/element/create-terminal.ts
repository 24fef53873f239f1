import { UnicodeGraphemesAddon } from '@xterm/addon-unicode-graphemes/lib/addon-unicode-graphemes.mjs';
import { WebLinksAddon } from '@xterm/addon-web-links/lib/addon-web-links.mjs';
import type { Terminal } from '@xterm/xterm';
import { Terminal as XTerm } from '@xterm/xterm/lib/xterm.mjs';

const SCROLLBACK = 5000;

export function createTerminal(): Terminal {
  const terminal = new XTerm({
    allowProposedApi: true,
    altClickMovesCursor: false,
    scrollback: SCROLLBACK,
    linkHandler: { activate: openLink },
  });
  terminal.loadAddon(new UnicodeGraphemesAddon());
  terminal.loadAddon(new WebLinksAddon(openLink));
  return terminal;
}

/** Opens only web addresses, and gives the new page no access to this one. */
function openLink(event: MouseEvent, address: string): void {
  if (event.button === 0 && /^https?:\/\//i.test(address))
    window.open(address, '_blank', 'noopener,noreferrer');
}
