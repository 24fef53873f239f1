/** Every use of xterm.js's private parts. Each has a test that fails if a new version moves it. */
import type { IBufferCell, Terminal } from '@xterm/xterm';
import type { Measure } from '../screen/glyphs.js';

interface Core {
  unicodeService: { charProperties(codePoint: number, preceding: number): number };
  buffer: { ybase: number; ydisp: number; lines: { length: number }; setupTabStops(): void };
  _writeBuffer: {
    _writeBuffer: unknown[];
    _callbacks: unknown[];
    _innerWrite(): void;
    handleUserInput(): void;
  };
  optionsService: { rawOptions: { convertEol: boolean } };
  _bufferService: { isUserScrolling: boolean };
  _oscLinkService: { getLinkData(id: number): { uri: string } | undefined };
  _themeService?: { colors: Colors; onChangeColors(listener: (colors: Colors) => void): unknown };
  _coreBrowserService?: { window: object };
  _renderService?: {
    _renderer: { value?: { _rowFactory?: RowFactory } };
    dimensions: { css: { cell: { width: number; height: number } } };
  };
}

/** The colours that are drawn, after the `theme` option and any escape sequences. */
export type Colors = Record<'background' | 'foreground', { readonly css: string; readonly rgba: number }>;

interface RowFactory {
  _addStyle(span: HTMLElement, declaration: string): void;
}

function coreOf(terminal: Terminal): Core {
  // The typings leave `_core` out on purpose.
  return (terminal as unknown as { _core: Core })._core;
}

/** Measures as the terminal prints, with whichever Unicode provider is active. */
export function measureOf(terminal: Terminal): Measure {
  const { unicodeService } = coreOf(terminal);
  return (text, start) => {
    let end = start;
    let properties = 0;
    for (let code; (code = text.codePointAt(end)) !== undefined; end += code > 0xffff ? 2 : 1) {
      const next = unicodeService.charProperties(code, properties);
      // Bit 0 says that the character joins the one before; bits 1 and 2 hold their width.
      if (end > start && (next & 1) === 0) break;
      properties = next;
    }
    return { end, width: (properties >> 1) & 3 };
  };
}

/**
 * Brings the last `count` rows of the scrollback onto the screen again, and drops as many from its
 * bottom. A resize can push the live prompt up there, where no escape sequence can erase it.
 */
export function unscroll(terminal: Terminal, count: number): void {
  const { buffer } = coreOf(terminal);
  buffer.ybase -= count;
  buffer.ydisp = Math.min(buffer.ydisp, buffer.ybase);
  buffer.lines.length -= count;
}

/** The address that output has given a cell with OSC 8. */
export function addressOf(terminal: Terminal, cell: IBufferCell): string | undefined {
  // The typings leave out a cell's extended attributes.
  const data = cell as IBufferCell & { hasExtendedAttrs(): number; extended: { urlId: number } };
  return data.hasExtendedAttrs()
    ? coreOf(terminal)._oscLinkService.getLinkData(data.extended.urlId)?.uri
    : undefined;
}

/** xterm.js holds the view still from when the user scrolls up until they scroll down, even with no scrollback left. */
export function followOutput(terminal: Terminal): void {
  coreOf(terminal)._bufferService.isUserScrolling = false;
}

/** Parses what was written, without waiting for xterm.js's timer. */
export function parseNow(terminal: Terminal): void {
  const queue = coreOf(terminal)._writeBuffer;
  if (queue._writeBuffer.length > 0) queue._innerWrite();
}

/** Makes xterm.js parse the next write at once, as it does after a key. */
export function skipTimer(terminal: Terminal): void {
  coreOf(terminal)._writeBuffer.handleUserInput();
}

/** Call it from a write's callback. True if xterm.js's present turn of parsing has a write with another callback. */
export function hasOtherWrites(terminal: Terminal, callback: () => void): boolean {
  return coreOf(terminal)._writeBuffer._callbacks.some((other) => other !== callback);
}

/** Sets the `convertEol` option. Any change through `options` makes the renderer rebuild its style sheet. */
export function setConvertEol(terminal: Terminal, isOn: boolean): void {
  coreOf(terminal).optionsService.rawOptions.convertEol = isOn;
}

/** No escape sequence restores the default tab stops, short of a full reset. */
export function resetTabStops(terminal: Terminal): void {
  coreOf(terminal).buffer.setupTabStops();
}

/**
 * Makes an open terminal let go of its window, so that it can be collected without being disposed.
 * Calling `open` again gives the window back.
 */
export function releaseWindow(terminal: Terminal, window: Window): void {
  const service = coreOf(terminal)._coreBrowserService;
  if (!service) return;
  const ignore = (): void => undefined;
  const stubs: Record<PropertyKey, unknown> = {
    addEventListener: ignore,
    removeEventListener: ignore,
    matchMedia: () => ({ addListener: ignore, removeListener: ignore }),
    IntersectionObserver: class {
      observe = ignore;
      disconnect = ignore;
    },
  };
  service.window = new Proxy(window, {
    get(target, name): unknown {
      const value: unknown = stubs[name] ?? Reflect.get(target, name);
      return typeof value === 'function' && !(name in stubs) ? value.bind(target) : value;
    },
  });
}

/** Calls the listener with an open terminal's colours, now and whenever they change. */
export function watchColors(terminal: Terminal, listener: (colors: Colors) => void): void {
  const service = coreOf(terminal)._themeService;
  service?.onChangeColors(listener);
  if (service) listener(service.colors);
}

/** In CSS pixels, once the terminal is open. The sizes of its elements lag behind while it is out of view. */
export function cellSizeOf(terminal: Terminal): { width: number; height: number } | undefined {
  return coreOf(terminal)._renderService?.dimensions.css.cell;
}

/** Makes xterm.js set true colours through the CSS object model, since a strict policy blocks `style` attributes. */
export function avoidStyleAttributes(terminal: Terminal): void {
  const factory = coreOf(terminal)._renderService?._renderer.value?._rowFactory;
  if (factory) factory._addStyle = (span, declaration) => (span.style.cssText += declaration);
}
