import { OnDemand } from '../../common/on-demand.js';
import type { ElementExtension } from '../../element/controller.js';
import type { Sighting } from './folders.js';
import type { FileLinks } from './file-links.js';

const code = new OnDemand('the file links', () => import('./file-links.js'));

/** So many are kept while the code does not come. */
const MAX_SIGHTINGS = 400;

/** Applies `fileLinks`. Folders are followed even while that is off, so that it can be turned on at any time. */
export const fileLinks: ElementExtension = {
  controller(context) {
    const { host, session } = context;
    let early: Sighting[] = [];
    let links: FileLinks | undefined;
    const note = (sighting: Sighting): void => {
      if (!links) early = [...early.slice(-MAX_SIGHTINGS), sighting];
    };
    session.on('command', note);
    host.addEventListener('ht-cwd', ({ detail: { cwd } }) =>
      note({ cwd, marker: !links && session.isOpen ? session.display.terminal.registerMarker() : undefined }),
    );
    return {
      terminalAttached: () =>
        code.whenLoaded(({ FileLinks }) => {
          if (session.isOpen) links ??= new FileLinks(context, early.splice(0));
        }),
      shortcut: (event) => links?.shortcut(event) === true,
    };
  },
};
