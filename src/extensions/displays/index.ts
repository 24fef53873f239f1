import { whenAborted } from '../../common/async.js';
import { OnDemand } from '../../common/on-demand.js';
import type { DrawBundle } from '../../runner/show-bundle.js';
import type { Extension } from '../../session/extension.js';
import type { Painter } from './painter.js';

const code = new OnDemand('the displays', () => import('./painter.js'));

/** Draws the pictures and tables of `io.display`. Without it, their text is printed. */
export const displays: Extension = {
  activate(session) {
    let painter: Painter | undefined;
    let count = 0;
    function* draw(
      number: number,
      ...[bundle, text, signal]: Parameters<DrawBundle>
    ): ReturnType<DrawBundle> {
      if (!session.display.terminal.element) return false;
      if (!code.module)
        yield Promise.race([code.load().then(() => undefined, session.report), whenAborted(signal)]);
      painter ??= code.module && new code.module.Painter(session.display);
      return painter ? yield* painter.draw(bundle, text, signal, count - number) : false;
    }
    session.drawBundle = (...request) => draw(++count, ...request);
    return () => painter?.dispose();
  },
};
