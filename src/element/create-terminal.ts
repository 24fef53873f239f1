import { UnicodeGraphemesAddon } from '@xterm/addon-unicode-graphemes/lib/addon-unicode-graphemes.mjs';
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
  // The first prompt does not need links. Without the chunk, addresses are plain text.
  import('@xterm/addon-web-links/lib/addon-web-links.mjs')
    .then(({ WebLinksAddon }) => terminal.loadAddon(new WebLinksAddon(openLink)))
    .catch(() => undefined);
  return terminal;
}

/** Opens only web addresses, and gives the new page no access to this one. */
function openLink(event: MouseEvent, address: string): void {
  if (event.button === 0 && /^https?:\/\//i.test(address))
    window.open(address, '_blank', 'noopener,noreferrer');
}
