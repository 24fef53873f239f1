/**
 * The graphemes addon at a quarter of its size. Its built file holds a second copy of much of xterm.js,
 * so its source is taken. Its table comes deflated, with an inflater; as plain runs it gzips smaller.
 */
import { join } from 'node:path';
import { ROOT } from '../entries.js';

const ADDON = '@xterm/addon-unicode-graphemes';
const XTERM = join(ROOT, 'node_modules/@xterm');
const STAND_INS = '\0stand-ins';
const CODE_POINTS = 0x110000;

/** The addon's table, as the value and the length of each run of code points. */
async function readTable() {
  // The addon reads its table from the start of a Buffer's memory, which a pool would shift.
  Buffer.poolSize = 0;
  const { UnicodeGraphemesAddon } = await import(`${ADDON}/lib/addon-unicode-graphemes.mjs`);
  let provider;
  new UnicodeGraphemesAddon().activate({ unicode: { register: (registered) => (provider = registered) } });

  const [values, lengths] = [[], []];
  for (let code = 0; code < CODE_POINTS; code++) {
    // The three lowest bits are xterm.js's own.
    const value = provider.charProperties(code, 0) >> 3;
    if (value !== values.at(-1)) lengths[values.push(value) - 1] = 0;
    lengths[lengths.length - 1]++;
  }
  return { values, lengths };
}

/** Takes the place of everything in `UnicodeProperties.ts` up to its first export. */
function tableSource({ values, lengths }) {
  return `
    const table = new Uint8Array(${CODE_POINTS});
    const lengths = [${lengths}];
    let end = 0;
    [${values}].forEach((value, run) => table.fill(value, end, (end += lengths[run])));
    const trieData = { get: (code) => table[code] };`;
}

export function slimGraphemes() {
  return {
    name: 'slim-graphemes',
    enforce: 'pre',
    resolveId(id) {
      if (id.startsWith(ADDON)) return join(XTERM, 'addon-unicode-graphemes/src/UnicodeGraphemesAddon.ts');
      if (id === 'common/services/UnicodeService') return join(XTERM, `xterm/src/${id}.ts`);
      // The addon calls that service's static methods, and only an instance needs these.
      return ['common/input/UnicodeV6', 'vs/base/common/event'].includes(id) ? STAND_INS : null;
    },
    load: (id) => (id === STAND_INS ? 'export let Emitter, UnicodeV6;' : null),
    async transform(code, id) {
      if (!id.endsWith('/UnicodeProperties.ts')) return null;
      return tableSource(await readTable()) + code.slice(code.indexOf('export const'));
    },
  };
}
