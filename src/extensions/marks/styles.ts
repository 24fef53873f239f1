import { cssColor, DIM, PALETTE } from '../../element/theme/palette.js';

export const STYLES = /* css */ `
  .marks { position: absolute; z-index: 11; inset: 0; pointer-events: none; }
  .command { position: absolute; left: 0; display: flex; justify-content: end; width: var(--width); height: var(--row); }
  .command > * { pointer-events: auto; }
  .command button { min-width: 0; height: 100%; border-radius: 3px; font: inherit; }
  .command .mark { position: absolute; right: 100%; width: 12px; border: 0; font-size: 10px; background: none; color: ${cssColor('blue', PALETTE.blue)}; }
  .command .passed { color: ${cssColor('green', PALETTE.green)}; }
  .command .failed { color: ${cssColor('red', PALETTE.red)}; }
  .details { display: flex; align-items: center; gap: 4px; padding: 0 2px 0 6px; font: 0.85em system-ui, sans-serif; white-space: nowrap; background: var(--backdrop); }
  .details span { color: ${cssColor('dim', DIM)}; }
  .details button { padding: 0 6px; }
  .command:not(:hover, :focus-within) :is(.details button, .details.covers) { display: none; }
  @media (forced-colors: active) { .command :is(.mark, span) { color: CanvasText; } }
`;
