/** What rewritten code calls, and how its additions are kept out of sight. */

/** The global that holds the `Runtime`. */
export const RUNTIME = '__repl';

export interface Runtime {
  /** Assigning to a property of one of these initialises the variable of that name. */
  readonly let: object;
  readonly const: object;
  /** Throws after Ctrl+C. Outside any function, an entry that awaits gives its number. */
  tick(entry?: number): void;
  import(specifier: unknown, options?: ImportCallOptions): Promise<unknown>;
  /** Binds each local name to an export, or to the module itself where the export is `null`. */
  bind(module: object, specifier: string, names: ImportedNames): void;
}

export type ImportedNames = readonly (readonly [local: string, exported: string | null])[];

const MARK = '/*repl*/';
const MARKED = /\/\*repl\*\/.*?\/\*repl\*\//g;

/** Marks an addition that may lie inside a function. */
export const marked = (addition: string): string => MARK + addition + MARK;

/** A function's text as the user wrote it. */
export const withoutAdditions = (text: string): string => text.replace(MARKED, '');
