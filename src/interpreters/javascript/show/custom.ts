/** The means by which a class tells `inspect` how to show its instances. */
import { inspect, stripVTControlCharacters, type InspectOptionsStylized } from 'node-inspect-extracted';

/** `depth` is the number of levels that may still be shown, or `null` for all. */
export type Inspector<Instance> = (
  instance: Instance,
  depth: number | null,
  options: InspectOptionsStylized,
) => unknown;

/** The inspector answers a text, or a value to show in place of the instance. */
export function setInspector<Instance extends object>(
  prototype: Instance,
  inspector: Inspector<Instance>,
): void {
  Reflect.defineProperty(prototype, inspect.custom, {
    writable: true,
    configurable: true,
    value(this: Instance, depth: number | null, options: InspectOptionsStylized): unknown {
      try {
        return inspector(this, depth, options);
      } catch (error) {
        // An object that only inherits from the class has no state to read. Returning it shows it as usual.
        if (error instanceof TypeError) return this;
        throw error;
      }
    },
  });
}

/** `name { a, b }`, on one row if it fits. `describe` gets an item, and a function that shows a value. */
export function listOf<Item>(
  name: string,
  items: readonly Item[],
  depth: number | null,
  options: InspectOptionsStylized,
  describe: (item: Item, show: (value: unknown) => string) => string = (item, show) => show(item),
): string {
  if (depth !== null && depth < 0) return options.stylize(`[${name.replace(/^\[|\]$/g, '')}]`, 'special');
  const show = (value: unknown): string =>
    inspect(value, { ...options, depth: depth === null ? null : depth - 1 });
  const texts = items.slice(0, options.maxArrayLength ?? Infinity).map((item) => describe(item, show));
  const more = items.length - texts.length;
  if (more > 0) texts.push(`... ${more} more item${more > 1 ? 's' : ''}`);
  const row = `${name} { ${texts.join(', ')} }`;
  const fits =
    !row.includes('\n') && stripVTControlCharacters(row).length <= (options.breakLength ?? Infinity);
  return fits ? row : `${name} {\n${texts.join(',\n').replace(/^/gm, '  ')}\n}`;
}
