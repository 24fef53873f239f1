import type { Notice } from './notice.js';
import { DEFAULT_PRINT_OPTIONS, type PrintOptions } from './print-options.js';
import { initialVariables, type Variables } from './variables.js';

/** An open `\if`. */
export interface Block {
  /** `waiting` skips until a branch is true. `done` skips all the rest. */
  phase: 'running' | 'waiting' | 'done';
  hasElse: boolean;
}

/** A dump of pg_dump's that is being loaded. */
export interface Dump {
  /** What the session had set before it. */
  readonly settings: ReadonlyMap<string, string>;
  /** Its entry has stopped before its end. */
  readonly isCutShort: boolean;
}

/** All that psql remembers, as data that can be cloned. */
export interface PsqlState {
  variables: Variables;
  print: PrintOptions;
  timing: boolean;
  /** The outermost first. */
  blocks: Block[];
  /** The key of `\restrict`. */
  restriction: string | undefined;
  dump: Dump | undefined;
  /** What `\g` sends if there is no new statement. */
  lastStatement: string;
  lastError: { readonly notice: Notice; readonly sql: string } | undefined;
}

export function initialState(): PsqlState {
  return {
    variables: initialVariables(),
    print: { ...DEFAULT_PRINT_OPTIONS },
    timing: false,
    blocks: [],
    restriction: undefined,
    dump: undefined,
    lastStatement: '',
    lastError: undefined,
  };
}

/** False where `\if` skips. */
export const isActive = ({ blocks }: PsqlState): boolean => blocks.every(({ phase }) => phase === 'running');

/**
 * The state if an entry stops now. What it has opened is closed, since the `\endif` or `\unrestrict` for that is
 * in the part that will not run. `before` is a shallow copy from the entry's start.
 */
export function cutShort(state: PsqlState, before: PsqlState): PsqlState {
  const { blocks, restriction, dump } = state;
  return {
    ...state,
    blocks: blocks.filter((block) => before.blocks.includes(block)),
    restriction: restriction === before.restriction ? restriction : undefined,
    dump: dump && dump !== before.dump ? { ...dump, isCutShort: true } : dump,
  };
}
