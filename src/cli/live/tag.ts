/** The script tag of a page. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ENTRY, OUR_FOLDER } from '../site/layout.js';

const ROOTED = /^\/(?!\/)[\w%./~@+-]+/;

/** `version` changes with the entry, so that no browser takes an old one from its cache. */
export function tagFor(site: string, page: string, assets: readonly string[], version: string): string {
  const root = page === '404.html' ? rootOnHost(site, assets) : undefined;
  const way = root ?? '../'.repeat(page.split('/').length - 1);
  return `<script type="module" src="${way}${OUR_FOLDER}/${ENTRY}?v=${version}"></script>`;
}

/** A host sends its 404 page for an address of any depth, so generators give that page's assets from the host's root. */
function rootOnHost(site: string, assets: readonly string[]): string | undefined {
  for (const asset of assets) {
    const steps = ROOTED.exec(asset)?.[0].split('/').filter(Boolean) ?? [];
    const depth = steps.findIndex((_step, index) => existsSync(join(site, ...steps.slice(index))));
    if (depth >= 0) return ['', ...steps.slice(0, depth), ''].join('/');
  }
  return undefined;
}
