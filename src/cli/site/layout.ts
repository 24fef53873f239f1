/** Where things are in a built site. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isFolder } from '../files.js';
import { UsageError } from '../messages.js';

/** All that `live` adds is in here. GitHub Pages would hide a name that starts with an underscore. */
export const OUR_FOLDER = 'history-terminal';
/** The script that every page loads. */
export const ENTRY = 'live.js';

const PAGE = /\.x?html?$/i;

export interface Listing {
  /** Paths inside the site, with forward slashes. */
  readonly pages: string[];
  /** Symbolic links with a page's name. They may lead out of the site. */
  readonly links: string[];
}

export function listSite(site: string): Listing {
  if (!isFolder(site)) throw new UsageError(`${site} is no folder. Name the folder of the built site.`);
  const listing: Listing = { pages: [], links: [] };
  const visit = (prefix: string): void => {
    for (const entry of readdirSync(join(site, prefix), { withFileTypes: true })) {
      const path = prefix + entry.name;
      if (entry.name.startsWith('.') || entry.name === 'node_modules' || path === OUR_FOLDER) continue;
      if (entry.isDirectory()) visit(`${path}/`);
      else if (PAGE.test(path)) (entry.isFile() ? listing.pages : listing.links).push(path);
    }
  };
  visit('');
  if (listing.pages.length === 0) {
    throw new UsageError(`${site} has no HTML page. Build the site first, and name its output folder.`);
  }
  listing.pages.sort();
  return listing;
}
