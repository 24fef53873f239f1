/** What an IDE adds to a terminal through xterm.js, and a terminal that nobody sees. */
import { HistoryTerminal, type Interpreter, type RunResult } from 'history-terminal';

/** Lets a program write to the clipboard with OSC 52, while the user is in its terminal. None can read it. */
export function allowCopying(element: HistoryTerminal, notify: (text: string) => void): void {
  async function copy(base64: string): Promise<void> {
    const text = new TextDecoder().decode(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
    await navigator.clipboard.writeText(text);
    notify('A program has copied text to the clipboard.');
  }
  element.terminal.parser.registerOscHandler(52, (request) => {
    const data = request.slice(request.indexOf(';') + 1);
    if (data && data !== '?' && element.matches(':focus-within')) {
      copy(data).catch(() => notify('A program could not copy to the clipboard.'));
    }
    return true;
  });
}

let isWebglFast: boolean | undefined;

/** WebGL in software is slower than the DOM, and not every browser counts that as a caveat. */
function hasGraphicsCard(): boolean {
  const gl = document.createElement('canvas').getContext('webgl2', { failIfMajorPerformanceCaveat: true });
  const names = gl?.getExtension('WEBGL_debug_renderer_info');
  return (
    !!gl &&
    !/SwiftShader|llvmpipe/i.test(String(gl.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER)))
  );
}

/** Draws with WebGL. Where that fails, now or later, xterm.js goes on drawing with the DOM. */
export async function drawWithWebgl(element: HistoryTerminal): Promise<void> {
  if (!(isWebglFast ??= hasGraphicsCard())) return;
  try {
    const [{ WebglAddon }] = await Promise.all([import('@xterm/addon-webgl'), element.ready]);
    const webgl = new WebglAddon();
    webgl.onContextLoss(() => webgl.dispose());
    element.terminal.loadAddon(webgl);
  } catch (error) {
    console.info('The terminal draws without WebGL.', error);
  }
}

/** Runs a line in a terminal that is not in the page, so the user's own stay free, and their history stays theirs. */
export function runTask(interpreter: Interpreter, line: string, signal: AbortSignal): Promise<RunResult> {
  const hidden = Object.assign(new HistoryTerminal(), { noPersist: true });
  void hidden.use(interpreter);
  return hidden.run(line, { signal }).finally(() => hidden.dispose());
}
