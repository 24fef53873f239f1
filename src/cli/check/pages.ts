/** Which pages to check. */
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { UsageError } from '../messages.js';
import { ENTRY, listSite, OUR_FOLDER } from '../site/layout.js';
import { PageFile } from '../site/page-file.js';

export interface Selection {
  /** The pages that have a code block. */
  readonly pages: readonly string[];
  /** Whether the call is about this page, be it there or not. */
  readonly covers: (page: string) => boolean;
}

/** `wanted` are files and folders. With none, the whole site is meant. */
export function selectPages(site: string, wanted: readonly string[]): Selection {
  const all = listSite(site).pages;
  if (!existsSync(join(site, OUR_FOLDER, ENTRY)))
    throw new UsageError(`${site} is not live. Run first: history-terminal live ${site}`);

  const places = wanted.map((name) => placeOf(site, name, all));
  const covers = (page: string): boolean => places.length === 0 || places.some((place) => holds(place, page));
  const pages = all.filter(covers).filter((path) => {
    const { outline } = new PageFile(readFileSync(join(site, path)), path);
    if (!outline.isDocument || !outline.hasCode) return false;
    if (outline.ourTags.length > 0) return true;
    throw new UsageError(
      `${path} has been built since the site was made live. Run live again, with its options.`,
    );
  });
  return { pages, covers };
}

const holds = (place: string, page: string): boolean => place === '' || `${page}/`.startsWith(`${place}/`);

/** The path inside the site of a name that is relative to the site, or else to the current folder. */
function placeOf(site: string, name: string, pages: readonly string[]): string {
  const place = [resolve(site, name), resolve(name)]
    .filter(existsSync)
    .map((path) => relative(realpathSync(site), realpathSync(path)))
    .filter((path) => !isAbsolute(path))
    .map((path) => path.split(sep).join('/'))
    .find((path) => pages.some((page) => holds(path, page)));
  if (place === undefined) throw new UsageError(`${name} is no page of ${site}, and no folder of its pages.`);
  return place;
}
