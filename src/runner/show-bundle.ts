import type { DisplayBundle } from '../common/bundle.js';
import { withNewlines } from '../common/text.js';
import { withoutEscapes } from '../escapes/output.js';
import type { Step } from '../output/display.js';
import { visible } from '../screen/glyphs.js';
import type { Session } from '../session/session.js';

/** Draws a bundle over its text. The steps return false if they have drawn nothing. `signal` ends their waits. */
export type DrawBundle = (
  bundle: DisplayBundle,
  text: string,
  signal: AbortSignal,
) => Generator<Step, boolean>;

/** A bundle's text, as whole lines without controls. */
export function textOf(bundle: DisplayBundle): string {
  const text = visible(withNewlines(withoutEscapes(bundle['text/plain'] ?? '')));
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}

/**
 * Shows a checked bundle on rows of its own, unless `signal` has aborted by its turn. Calls `done` after that turn.
 * Returns the bundle's text.
 */
export function showBundle(
  { display, drawBundle }: Session,
  bundle: DisplayBundle,
  signal: AbortSignal,
  done?: () => void,
): string {
  const text = textOf(bundle);
  const drawing = drawBundle?.(bundle, text, signal);
  function* steps(): Generator<Step> {
    try {
      if (signal.aborted) return;
      if (!drawing || !(yield* drawing)) yield* display.lines(text);
    } finally {
      done?.();
    }
  }
  display.perform(steps());
  return text;
}
