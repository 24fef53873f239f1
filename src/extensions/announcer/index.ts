import { OnDemand } from '../../common/on-demand.js';
import type { EditorView } from '../../editor/index.js';
import type { Extension } from '../../session/extension.js';

const code = new OnDemand('the announcements', () => import('./speech.js'));

/** Says what a panel or a selection shows. xterm.js would read out only the cells that a redraw has changed. */
export const announcer: Extension = {
  activate(session) {
    const { terminal } = session.display;
    let say: ((view?: EditorView) => void) | undefined;
    const update = (): void => {
      const view = terminal.options.screenReaderMode ? session.input.view : undefined;
      if (view && terminal.element) say ??= code.module?.speakerIn(terminal.element);
      say?.(view);
    };
    session.on('update', update);
    code.whenLoaded(update);
    return () => say?.();
  },
};
