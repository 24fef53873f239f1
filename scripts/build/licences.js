/** The notices that the licences of bundled code ask for. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE, ROOT } from './entries.js';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

/** Packages that leave their licence file out, each with another that has the same licence and holder. */
const SIBLINGS = { '@xterm/addon-serialize': '@xterm/xterm', sirv: 'totalist', '@polka/url': 'totalist' };

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const holder = name in SIBLINGS ? join(ROOT, 'node_modules', SIBLINGS[name]) : folder;
  const file = readdirSync(holder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file`);
  return { title: `${name} ${version} (${license})`, text: readFileSync(join(holder, file), 'utf8').trim() };
}

/** A plugin that ends each file that holds other packages' code with their licences. */
export function licenceNotices() {
  return {
    name: 'licence-notices',
    generateBundle(_options, files) {
      for (const chunk of Object.values(files)) {
        const folders = chunk.moduleIds.flatMap(
          (id) => PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0] ?? [],
        );
        if (folders.length === 0) continue;
        const notices = [ROOT, ...new Set(folders.sort())].map(noticeOf);
        const body = notices.map(({ title, text }) => `${title}\n\n${text}`).join('\n\n---\n\n');
        chunk.code += `\n/*! ${PACKAGE.name} holds these works.\n\n${body}\n*/\n`;
      }
    },
  };
}
