/** The scripts that are made for a site. */

/** An address that is relative to the script, and so holds under any path of a host. */
export class Address {
  constructor(readonly path: string) {}
}

export type Value = string | Address | Value[] | { readonly [key: string]: Value };

function codeOf(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value instanceof Address) return `new URL(${codeOf(value.path)}, import.meta.url).href`;
  if (Array.isArray(value)) return `[${value.map(codeOf).join(', ')}]`;
  const members = Object.entries(value).map(([key, member]) => `${codeOf(key)}: ${codeOf(member)}`);
  return `{${members.join(', ')}}`;
}

/** A module whose default export is one language's options. */
export const optionsScript = (options: Value): string => `export default ${codeOf(options)};\n`;

/** Every reader loads this one, so it only names the scripts with the languages' options. */
export function entryScript(
  runtime: string,
  settings: Readonly<Record<string, string | undefined>>,
  optionScripts: ReadonlyMap<string, string>,
): string {
  const members = [
    ...Object.entries(settings).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}: ${codeOf(value)}`,
    ),
    ...[...optionScripts].map(
      ([name, path]) => `${name}: async () => (await import(${codeOf(path)})).default`,
    ),
  ];
  return `import { live } from ${codeOf(runtime)};\nlive({\n${members.map((member) => `  ${member},\n`).join('')}});\n`;
}
