import xtermStyles from '@xterm/xterm/css/xterm.css?inline';
import { cssColor, DIM, PALETTE } from './palette.js';

const MONOSPACE = `ui-monospace, 'SF Mono', Menlo, 'Cascadia Mono', Consolas, 'DejaVu Sans Mono', monospace`;

const COLOR_PROBES = Object.entries(PALETTE)
  .map(([name, defaults]) => `[data-color='${name}'] { color: ${cssColor(name, defaults)}; }`)
  .join('');

const STYLES = /* css */ `
  :host { display: block; position: relative; contain: layout; min-width: 0; min-height: 0; max-height: 100%; border-radius: 8px; }
  :host([hidden]) { display: none; }

  /* The default size. It does not stretch a smaller container or make it scroll. */
  .sizer { display: grid; visibility: hidden; grid-template: 320px / minmax(0, 640px); }
  /* An extension's panel over the frame has the frame's colours. */
  .frame, .panel {
    --backdrop: ${cssColor('background', PALETTE.background)};
    background: var(--backdrop);
    color: ${cssColor('foreground', PALETTE.foreground)};
  }
  .frame {
    position: absolute;
    inset: 0;
    isolation: isolate;
    box-sizing: border-box;
    padding: var(--ht-padding, 10px 0 10px 12px);
    border: 1px solid var(--ht-border-color, light-dark(#d5d7db, #30343c));
    border-radius: inherit;
    overflow: hidden;
    --screen-scheme: initial;
    font: var(--ht-font-size, 14px) / normal var(--ht-font-family, ${MONOSPACE});
    direction: ltr;
    text-align: left;
    text-indent: 0;
    text-transform: none;
    letter-spacing: normal;
    word-spacing: normal;
    forced-color-adjust: none;
  }
  .frame:focus-within { border-color: var(--ht-focus-color, light-dark(#1b5cc4, #74aef7)); }
  .frame[data-cols] { overflow-x: auto; }
  .frame[data-rows] { position: relative; min-height: 100%; contain: inline-size; }
  /* Only a page without a doctype ignores the case of a class. There, 100% of an automatic height is the window's. */
  .FRAME[data-rows], .FRAME[data-rows] > .screen { min-height: 0; max-height: max-content; }
  .frame[data-rows] ~ .sizer { grid-template-rows: 0; }
  .screen { position: relative; height: 100%; color-scheme: var(--screen-scheme); }
  button { box-sizing: border-box; min-width: 44px; height: 44px; padding: 0; border: 1px solid transparent; border-radius: 6px; font: 14px system-ui, sans-serif; color: inherit; background: color-mix(in srgb, currentColor 10%, var(--backdrop)); cursor: pointer; touch-action: manipulation; user-select: none; }
  button:active { background: color-mix(in srgb, currentColor 25%, var(--backdrop)); }
  button:focus-visible { outline: 2px solid; outline-offset: -2px; }
  .running { position: absolute; z-index: 12; inset: 0 0 auto; height: 2px; overflow: hidden; opacity: 0; pointer-events: none; }
  /* The delay keeps a quick command from flashing. */
  :host([state='running']) .running {
    --color: var(--ht-running-color, light-dark(#1b5cc4, #74aef7));
    background: color-mix(in srgb, var(--color) 30%, transparent);
    opacity: 1;
    transition: opacity 0.2s 0.3s;
  }
  /* A transform is animated off the main thread, which output may need. */
  :host([state='running']) .running::before { content: ''; display: block; width: 40%; height: 100%; background: linear-gradient(90deg, transparent, var(--color), transparent); animation: running 1.4s 0.3s infinite alternate ease-in-out; }
  @keyframes running { to { transform: translateX(150%); } }
  .placeholder { height: 100%; outline: 0; overflow: hidden; white-space: pre-line; }
  .placeholder ~ .screen { height: 0; }

  .xterm .xterm-viewport { display: none; }
  /* Each key changes a row and moves the text area. Both have fixed sizes, so nothing else needs a new layout. */
  .xterm-rows > div, .xterm .xterm-helper-textarea { contain: strict; }
  /* A contained row is drawn as one layer, so xterm.js cannot lift its selected text above the selection. */
  .frame .xterm .xterm-selection { z-index: -1; }
  .xterm .xterm-scrollable-element { background: none !important; }
  .xterm .xterm-scrollable-element .slider { border-radius: 7px; transform: scaleX(0.5) !important; }
  .frame .xterm .xterm-rows .xterm-dim:not([class*='xterm-fg-']) { color: ${cssColor('dim', DIM)}; }
  /* A phone zooms in on a smaller field. */
  .xterm .xterm-helper-textarea { font-size: 16px; }
  .composition { position: absolute; z-index: 6; width: max-content; white-space: break-spaces; overflow-wrap: anywhere; text-decoration: underline; background: var(--backdrop); }

  /* A transition event is the only way to learn that a custom property has changed. */
  .probes { position: absolute; top: 0; left: 0; visibility: hidden; white-space: pre; }
  .probes * { position: absolute; transition: all 1ms allow-discrete; }
  .probes .font { font: var(--ht-font-size, 14px) / var(--ht-line-height, 1.15) var(--ht-font-family, ${MONOSPACE}); }
  /* A page that changes its background changes its text's colour too. */
  .sizer { transition: color-scheme 1ms allow-discrete, color 1ms; }
  .shade { color: lab(from var(--ht-background, var(--page-background)) l 0 0); transition: color 1ms; }
  ${COLOR_PROBES}
  [data-color='cursor'] { color: var(--ht-cursor, ${cssColor('foreground', PALETTE.foreground)}); }

  @media (forced-colors: active) {
    .frame, .panel { --backdrop: Canvas; color: CanvasText; border-color: CanvasText; }
    .frame:focus-within { border-color: Highlight; }
    button { border-color: currentColor; }
    .frame { --ht-running-color: Highlight; }
    .probes [data-color='background'] { color: Canvas; }
    .probes :is([data-color='foreground'], [data-color='cursor']) { color: CanvasText; }
    .probes [data-color='selectionBackground'] { color: Highlight; }
    .frame .xterm .xterm-rows .xterm-dim:not([class*='xterm-fg-']) { color: GrayText; }
  }
  @media (prefers-reduced-motion: reduce) {
    .xterm * { animation: none !important; transition: none !important; }
    :host([state='running']) .running { background: var(--color); }
    :host([state='running']) .running::before { content: none; }
  }
`;

const sheets = new WeakMap<Document, CSSStyleSheet>();

/** A constructed sheet passes any content security policy, but belongs to one document. */
export function adoptStyles(root: ShadowRoot, ofExtensions: string): void {
  const document = root.ownerDocument;
  const sheet = sheets.get(document) ?? newSheet(document, xtermStyles + STYLES + ofExtensions);
  sheets.set(document, sheet);
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [sheet, ...root.adoptedStyleSheets];
}

export function newSheet(document: Document, css: string): CSSStyleSheet {
  const sheet = new (document.defaultView ?? window).CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}
