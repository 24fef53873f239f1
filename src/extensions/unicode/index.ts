import { OnDemand } from '../../common/on-demand.js';
import type { ElementExtension } from '../../element/controller.js';

const code = new OnDemand(
  'the widths of emoji',
  () => import('@xterm/addon-unicode-graphemes/lib/addon-unicode-graphemes.mjs'),
);

/** The widths that xterm.js starts with. */
const BUILT_IN = '6';

/** Gives emoji, flags and other graphemes their widths. The tables are large, so only text that needs them waits. */
export const unicode: ElementExtension = {
  activate(session) {
    const { display } = session;
    const { terminal } = display;
    display.widths.expect(code);
    code.whenLoaded(({ UnicodeGraphemesAddon }) => {
      if (session.isDisposed) return;
      const chosen = terminal.unicode.activeVersion;
      terminal.loadAddon(new UnicodeGraphemesAddon());
      // The host may have chosen other widths meanwhile.
      if (chosen !== BUILT_IN) terminal.unicode.activeVersion = chosen;
      if (display.remeasure()) session.prompter.reload(true);
    });
  },
};
