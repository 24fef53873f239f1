import type { EditorView, Panel } from '../../editor/index.js';

const MAX_SPOKEN = 300;
const OFF_SCREEN = 'position: absolute; left: -9999px; width: 1px; height: 1px; overflow: hidden';

function describePanel({ title, items, selected, status = '', isList }: Panel): string {
  const item = items[selected];
  if (!item)
    return title && !isList
      ? `${title}: ${items.length}. Tab selects.`
      : [title, status].filter(Boolean).join(': ');
  const place = isList ? status : `${selected + 1} of ${items.length}`;
  const parts = [item.label.slice(0, MAX_SPOKEN), item.description, item.note?.spoken, place];
  return `${title ?? ''}: ${parts.filter(Boolean).join(', ')}`;
}

/** What a screen reader should say of a view. Empty for a plain line, which xterm.js takes care of. */
function describeView({ panel, selection, text }: EditorView): string {
  if (selection)
    return `Selected: ${text.slice(selection.from, Math.min(selection.to, selection.from + MAX_SPOKEN))}`;
  return panel ? describePanel(panel) : '';
}

function newRegion(element: HTMLElement): HTMLElement {
  const region = element.ownerDocument.createElement('div');
  region.role = 'status';
  region.ariaLive = 'polite';
  region.style.cssText = OFF_SCREEN;
  return element.appendChild(region);
}

/** Returns a function that says what a view shows. Without a view, it hands the speech back to xterm.js. */
export function speakerIn(element: HTMLElement): (view?: EditorView) => void {
  const region = newRegion(element);
  return (view) => {
    const text = view ? describeView(view) : '';
    element.querySelector('.live-region')?.setAttribute('aria-live', text ? 'off' : 'assertive');
    if (!view?.panel?.isBusy && region.textContent !== text) region.textContent = text;
  };
}
