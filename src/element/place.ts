/** A key that tells a terminal from the others in its tab, and stays the same after a reload. */
export function placeOf(element: Element, historyKey: unknown = Reflect.get(element, 'historyKey')): string {
  // The root of an element in a page is a document or a shadow root.
  const root = element.getRootNode() as ParentNode & Partial<Pick<ShadowRoot, 'host'>>;
  const around =
    root.nodeType === Node.DOCUMENT_NODE ? element.ownerDocument.defaultView?.frameElement : root.host;
  const peers = [...root.querySelectorAll(element.localName)].filter(
    (other) =>
      other === element ||
      (!other.shadowRoot === !element.shadowRoot && Reflect.get(other, 'historyKey') === historyKey),
  );
  return (around ? `${placeOf(around)}/` : '') + (element.id || String(peers.indexOf(element)));
}
