/** What the pages of all subjects have in common. Each page defines `window.subject`. */

export const SIZE = { cols: 100, rows: 30 };

const COMMANDS = [
  'git commit -m',
  'npm run test --',
  'ls -la /srv',
  'docker compose up',
  'grep -rn main',
  'cd src',
];

/** A distinct line of 40 characters for each number. */
export function lineAt(index) {
  const scrambled = (Math.imul(index + 1, 0x9e3779b1) >>> 0).toString(16);
  return `${COMMANDS[index % COMMANDS.length]} ${scrambled} `.padEnd(40, 'build/assets/index.html -v --all');
}

export const linesUpTo = (count) => Array.from({ length: count }, (_, index) => lineAt(index));

export const textOf = (length) => 'lorem ipsum dolor sit amet '.repeat(length / 27 + 1).slice(0, length);

/** Resolves after the frame that draws what is in a terminal's buffer. */
export const drawn = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

export function addStyles(css) {
  document.head.append(Object.assign(document.createElement('style'), { textContent: css }));
}

/** The part of a subject that is the same for all that are built on xterm.js. */
export function onXterm(terminal) {
  const promptedAt = new Promise((resolve) => {
    const rendering = terminal.onRender(() => {
      if (!terminal.buffer.active.getLine(0).translateToString().startsWith('$')) return;
      rendering.dispose();
      setTimeout(() => resolve(performance.now()));
    });
  });
  const subject = {
    bytes: 0,
    makeFile: (count) => void (subject.file = new Blob([linesUpTo(count).join('\n')])),
    /** The milliseconds from the start of the page's load until the frame with the prompt was drawn. */
    promptedAt: () => promptedAt,
    /** The milliseconds from a paste until its end is on the screen. */
    async paste(length) {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', `${textOf(length - 1)}Z`);
      const { active } = terminal.buffer;
      const rowAt = (y) => active.getLine(active.baseY + y)?.translateToString() ?? '';
      const isShown = () => `${rowAt(active.cursorY - 1)}${rowAt(active.cursorY)}`.includes('Z');
      const start = performance.now();
      terminal.textarea.dispatchEvent(
        new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
      );
      await new Promise((resolve) => terminal.onRender(() => isShown() && resolve()));
      await new Promise((resolve) => setTimeout(resolve));
      return performance.now() - start;
    },
  };
  const write = terminal.write.bind(terminal);
  terminal.write = (data, callback) => {
    subject.bytes += data.length;
    write(data, callback);
  };
  return subject;
}

/** About 64 KB of whole rows. */
export const outputPiece = (lineEnd) => `${textOf(79)}${lineEnd}`.repeat(819);
