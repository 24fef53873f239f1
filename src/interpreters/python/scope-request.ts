/** How an example asks Python for its namespace. It is sent as a line, since an import may take long, and Ctrl+C must stop it. */

/** JSON follows it. No Python code can start so. */
export const SCOPE_REQUEST = '\0scope ';

/** What the page tells of where a block is from. */
export interface Origin {
  /** The dotted names of the objects whose docstring may hold it. */
  readonly owners: readonly string[];
  /** Its commands, without the reader's edits. */
  readonly code: readonly string[];
  readonly isPlain: boolean;
}

/** The answer is the indices of the blocks that share the last one's namespace. */
export interface ScopeRequest {
  /** The top-level names of all objects that the page has examples of. */
  readonly packages: readonly string[];
  /** `lines` are the commands as they will run. */
  readonly blocks: readonly (Origin & { readonly lines: readonly string[] })[];
}
