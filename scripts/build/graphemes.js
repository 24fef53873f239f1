/**
 * Where a global `Buffer` exists, the graphemes addon decodes its table with it, and then reads the table
 * from the wrong offset of Node's shared pool: the import hangs or throws. Its `atob` branch is correct
 * everywhere. So the addon is built into the package, in a scope that has no `Buffer`.
 */
export const GRAPHEMES_ADDON = '@xterm/addon-unicode-graphemes';

export function graphemesWithoutBuffer() {
  return {
    name: 'graphemes-without-buffer',
    transform(code, id) {
      if (!id.replaceAll('\\', '/').includes(`/${GRAPHEMES_ADDON}/`)) return null;
      return { code: `const Buffer = undefined;${code}`, map: null };
    },
  };
}
