/** The means by which a class tells `inspect` how to show its instances. */
import {
  inspect,
  stripVTControlCharacters,
  type InspectOptions,
  type InspectOptionsStylized,
} from 'node-inspect-extracted';
import { isProxy } from './proxies.js';

/** `depth` is the number of levels that may still be shown. */
export type Inspector<Instance> = (
  instance: Instance,
  depth: number,
  options: InspectOptionsStylized,
) => unknown;

const builtInInspectors = new Set<unknown>();

/** The inspector answers a text, or a value to show in place of the instance. */
export function setInspector<Instance extends object>(
  prototype: Instance,
  inspector: Inspector<Instance>,
): void {
  function value(this: Instance, depth: number | null, options: InspectOptionsStylized): unknown {
    try {
      return inspector(this, depth ?? Infinity, options);
    } catch (error) {
      // An object that only inherits from the class has no state to read. Returning it shows it as usual.
      if (error instanceof TypeError) return this;
      throw error;
    }
  }
  builtInInspectors.add(value);
  Reflect.defineProperty(prototype, inspect.custom, { value, writable: true, configurable: true });
}

/** Whether the value's inspector was set here, and not by the user. */
export function hasBuiltInInspector(value: unknown): boolean {
  return !isProxy(value) && builtInInspectors.has(Reflect.get(Object(value), inspect.custom));
}

/** `name { a, b }`, on one row if it fits. */
export function listOf<Item>(
  name: string,
  items: readonly Item[],
  describe: (item: Item) => string,
  { maxArrayLength, breakLength = Infinity }: InspectOptions,
): string {
  const texts = items.slice(0, maxArrayLength ?? Infinity).map(describe);
  const more = items.length - texts.length;
  if (more > 0) texts.push(`... ${more} more item${more > 1 ? 's' : ''}`);
  const row = `${name} { ${texts.join(', ')} }`;
  const fits = !row.includes('\n') && stripVTControlCharacters(row).length <= breakLength;
  return fits ? row : `${name} {\n${texts.join(',\n').replace(/^/gm, '  ')}\n}`;
}
