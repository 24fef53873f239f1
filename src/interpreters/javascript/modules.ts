// The user's code may replace the globals.
const { URL } = globalThis;

/** The names of modules, each with its address. */
export type ModuleMap = readonly (readonly [name: string, address: string])[];

/** The address of a module, by the rules of an import map: a whole name, or else the longest prefix. */
export function resolveModule(specifier: string, modules: ModuleMap, baseUrl: string): string {
  const [match] = modules
    .filter(([name]) => name === specifier || (name.endsWith('/') && specifier.startsWith(name)))
    .sort(([a], [b]) => b.length - a.length);
  if (match) return new URL(match[1] + specifier.slice(match[0].length), baseUrl).href;
  if (/^\.{0,2}\//.test(specifier) || URL.canParse(specifier)) return new URL(specifier, baseUrl).href;
  throw new TypeError(
    `Cannot find package '${specifier}'. Import a path or a URL, or add the name to the modules option`,
  );
}
