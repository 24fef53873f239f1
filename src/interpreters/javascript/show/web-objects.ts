/** The web's objects keep their state behind getters, so `inspect` would show them as empty. */
import { inspect } from 'node-inspect-extracted';
import { listOf, setInspector } from './custom.js';

/** The fields that Node shows, in its order. Any other class shows all of its attributes. */
const FIELDS: Readonly<Record<string, string>> = {
  URL: 'href origin protocol username password host hostname port pathname search searchParams hash',
  Request:
    'method url headers destination referrer referrerPolicy mode credentials cache redirect integrity keepalive ' +
    'isReloadNavigation isHistoryNavigation signal',
  Response: 'status statusText headers body bodyUsed ok redirected type url',
  Blob: 'size type',
  File: 'size type name lastModified',
  AbortSignal: 'aborted',
  Event: 'type defaultPrevented cancelable timeStamp',
  CryptoKey: 'type extractable algorithm usages',
};

type Entry = readonly [key: string, value: unknown];

export function showWebObjects(): void {
  for (const name of Object.getOwnPropertyNames(globalThis)) {
    const type: unknown = /^[A-Z]/.test(name) && Reflect.get(globalThis, name);
    const prototype: unknown = typeof type === 'function' && type.prototype;
    // An error is shown by its stack, and the global object by the user's variables.
    if (!(prototype instanceof Object) || prototype instanceof Error || /GlobalScope$/.test(name)) continue;
    const fields = fieldsOf(prototype);
    if (fields.length > 0) setInspector(prototype, (object) => standIn(object, readable(object, fields)));
  }
  setInspector(Headers.prototype, (headers) => standIn(headers, grouped(headers)));
  setInspector(FormData.prototype, (form) => standIn(form, grouped(form)));
  setInspector(URLSearchParams.prototype, (params, depth, options) => {
    const { name } = params.constructor;
    if (depth < 0) return options.stylize(`[${name}]`, 'special');
    if (params.size === 0) return `${name} {}`;
    const describe = (pair: string[]): string => pair.map((text) => inspect(text, options)).join(' => ');
    return listOf(name, [...params], describe, options);
  });
}

/** Web IDL makes an attribute an enumerable getter, which no class of the language itself has. */
function fieldsOf(prototype: object | null): string[] {
  if (!prototype) return [];
  const { name } = prototype.constructor;
  const chosen = Object.hasOwn(FIELDS, name) ? FIELDS[name] : undefined;
  if (chosen) return chosen.split(' ');
  const attributes = Object.entries(Object.getOwnPropertyDescriptors(prototype))
    .filter(([key, { enumerable, ...rest }]) => enumerable && rest.get && !(rest.set && key.startsWith('on')))
    .map(([key]) => key);
  return [...fieldsOf(Reflect.getPrototypeOf(prototype)), ...attributes];
}

/** A browser may lack an attribute, or refuse to read it in the object's present state. */
function readable(object: object, fields: readonly string[]): Entry[] {
  return fields.flatMap((key): Entry[] => {
    try {
      return key in object ? [[key, Reflect.get(object, key)]] : [];
    } catch {
      return [];
    }
  });
}

/** A key that comes more than once has an array. */
function grouped(entries: Iterable<Entry>): Entry[] {
  const groups = new Map<string, unknown[]>();
  for (const [key, value] of entries) groups.set(key, [...(groups.get(key) ?? []), value]);
  return Array.from(groups, ([key, values]) => [key, values.length > 1 ? values : values[0]]);
}

/** An object always has the same one, so that `inspect` can find a cycle. */
const standIns = new WeakMap<object, object>();

/** A plain object of a class with the same name, which has the entries and then the object's own properties. */
function standIn(object: object, entries: readonly Entry[]): object {
  const shown = standIns.get(object) ?? emptyInstance(object.constructor.name);
  standIns.set(object, shown);
  for (const key of Object.keys(shown)) Reflect.deleteProperty(shown, key);
  const properties = {
    ...Object.getOwnPropertyDescriptors(Object.fromEntries(entries)),
    ...Object.getOwnPropertyDescriptors(object),
  };
  for (const [key, descriptor] of Object.entries(properties)) {
    // An event has `isTrusted` as a getter of its own.
    if (descriptor.enumerable && 'value' in descriptor) Reflect.set(shown, key, descriptor.value);
  }
  return shown;
}

function emptyInstance(name: string): object {
  return new (Object.defineProperty(class extends Object {}, 'name', { value: name }))();
}
