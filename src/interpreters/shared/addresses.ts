/** A worker would take a relative URL as relative to its script. A server that renders the page has no document. */
export function absolute(url: string): string {
  return typeof document === 'undefined' ? url : new URL(url, document.baseURI).href;
}

/** The same for a folder, whether or not it was given with its last slash. */
export const absoluteFolder = (url: string | URL): string => absolute(String(url).replace(/\/?$/, '/'));
