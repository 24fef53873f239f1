/** The first match of a selector, checked to be of the expected class. */
export function find<Found extends Element>(
  selector: string,
  type: new () => Found,
  root: ParentNode = document,
): Found {
  const element = root.querySelector(selector);
  if (element instanceof type) return element;
  throw new Error(`the page has no ${type.name} at ${selector}`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
