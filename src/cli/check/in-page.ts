/** Functions that Playwright sends to the page as text, so each uses nothing from outside itself. */

export interface Place {
  /** The nearest heading above. Empty if there is none. */
  readonly heading: string;
  readonly anchor: string;
  readonly language: string;
  readonly code: string;
}

/** A page that redirects is checked as it is, and no other host is opened. */
export function stayOnPage(): void {
  // TypeScript does not know the Navigation API everywhere.
  const { navigation } = window as unknown as { navigation: EventTarget };
  navigation.addEventListener('navigate', (event) => {
    const { destination } = event as Event & { destination: { sameDocument: boolean } };
    if (!destination.sameDocument) event.preventDefault();
  });
}

export function placeOf(example: Element): Place {
  const heading = Array.from(document.querySelectorAll('h1, h2, h3, h4, h5, h6')).findLast(
    (one) =>
      one.compareDocumentPosition(example) & Node.DOCUMENT_POSITION_FOLLOWING &&
      // The title of a side bar, or of DocBook's note, heads nothing outside it.
      (one.closest('nav, aside, .note, .tip, .caution, .warning')?.contains(example) ?? true),
  );
  const links = Array.from(heading?.querySelectorAll<HTMLAnchorElement>('a[href^="#"]') ?? []);
  // A link to the heading itself is a sign such as ¶, or holds the whole title.
  const signs = links.filter(({ textContent }) => !/[\p{L}\p{N}]/u.test(textContent));
  const parts = Array.from(heading?.childNodes ?? []).filter((node) => !signs.some((sign) => sign === node));
  const anchors = [
    heading?.id,
    signs[0]?.hash.slice(1),
    heading?.querySelector('[id]')?.id,
    heading?.closest('[id]')?.id,
  ];
  return {
    heading: parts
      .map(({ textContent }) => textContent)
      .join('')
      .replace(/[\s¶\u200b]+/g, ' ')
      .trim(),
    anchor: anchors.find(Boolean) ?? '',
    language: example.getAttribute('language') ?? '',
    code: (example.querySelector('pre:not(.linenos pre)') ?? example).textContent,
  };
}

/** Resolves once a runtime has stored what makes its next start fast. It may have no room for that. */
export async function waitForStartCache(call: {
  cache: string;
  runtime: string;
  timeout: number;
}): Promise<void> {
  const cache = await caches.open(call.cache);
  for (const end = Date.now() + call.timeout; Date.now() < end;) {
    if ((await cache.keys()).some(({ url }) => url.endsWith(`/${call.runtime}`))) return;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

export async function deleteCachesExcept(kept: string): Promise<void> {
  for (const name of await caches.keys()) if (name !== kept) await caches.delete(name);
}
