import { OnDemand } from '../../common/on-demand.js';
import type { Context, Controller, ElementExtension } from '../../element/controller.js';
import type { Step } from '../../output/display.js';
import type { ScreenKeeper } from './keeper.js';

const code = new OnDemand('the saved screen', () => import('./keeper.js'));

/** Applies `restoreScreen`. Nothing is drawn until the code for that is there, so that the old screen comes first. */
function controller(context: Context): Controller {
  const { host, session } = context;
  let keeper: ScreenKeeper | undefined;
  let loading: Promise<void> | undefined;
  let hasStarted = false;

  const load = (): Promise<void> =>
    (loading ??= code.load().then(
      ({ ScreenKeeper }) => void (keeper = new ScreenKeeper(context)),
      (error: unknown) => session.report(error, 'settings'),
    ));

  function* start(): Generator<Step> {
    yield load();
    yield* keeper?.start() ?? [];
  }

  function update(): void {
    if (hasStarted || !host.restoreScreen || !host.isConnected || !session.isOpen) return keeper?.update();
    hasStarted = true;
    session.display.perform(start());
  }

  session.on('open', update);
  session.bookmark = () => (host.restoreScreen ? load().then(() => keeper?.bookmark) : undefined);
  return {
    hostUpdated: update,
    terminalDetached: () => keeper?.detach(),
    hostDisposed: () => keeper?.dispose(),
  };
}

export const restoreScreen: ElementExtension = { controller };
