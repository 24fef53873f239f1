import { toError } from '../../common/errors.js';
import { OnDemand } from '../../common/on-demand.js';
import type { Context, Controller, ElementExtension } from '../../element/controller.js';
import type { Step } from '../../output/display.js';
import type { ScreenKeeper } from './keeper.js';

const code = new OnDemand('the saved screen', () => import('./keeper.js'));

/** Applies `restoreScreen`. Nothing is drawn until the code for that is there, so that the old screen comes first. */
function controller(context: Context): Controller {
  const { host, session } = context;
  let keeper: ScreenKeeper | undefined;
  let hasStarted = false;

  const keeperIfOn = (): ScreenKeeper | undefined =>
    (keeper ??= host.restoreScreen && code.module ? new code.module.ScreenKeeper(context) : undefined);
  const load = (): Promise<void> =>
    code.load().then(
      () => void keeperIfOn(),
      (error: unknown) => session.warn(toError(error), 'settings'),
    );

  function* start(): Generator<Step> {
    yield load();
    yield* keeper?.start() ?? [];
  }

  function update(): void {
    if (hasStarted || !host.restoreScreen || !session.isOpen) return keeper?.update();
    hasStarted = true;
    session.display.perform(start());
  }

  session.on('open', update);
  session.savedPlace = () => (host.restoreScreen ? load().then(() => keeper?.takePlace()) : undefined);
  return {
    hostUpdated: update,
    terminalDetached: () => keeper?.detach(),
    hostDisposed: () => keeperIfOn()?.dispose(),
  };
}

export const restoreScreen: ElementExtension = { controller };
