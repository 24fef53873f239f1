/** The parts of the history that the list can be narrowed to. */
import { keymapOf, type EditorConfig } from '../../editor/config.js';
import type { Environment } from '../../editor/contract.js';
import { sequenceName } from '../../editor/key-names.js';
import type { EditorState } from '../../editor/state.js';
import { folderOf, succeeded, type RunFilter } from '../../history/list/run-filter.js';

export interface Scope {
  /** What the tip calls it. */
  readonly name: string;
  /** Follows the count in the status. */
  readonly suffix: string;
  readonly runs?: RunFilter;
}

export const ALL: Scope = { name: 'all', suffix: '' };

const SUCCEEDED: Scope = { name: 'succeeded', suffix: ' that succeeded', runs: { exit: succeeded } };

/** All, then this folder if one is known, then what succeeded. */
export function scopeAfter(scope: Scope, { cwd }: Environment): Scope {
  if (scope === SUCCEEDED) return ALL;
  const folder = folderOf(cwd);
  if (scope !== ALL || !folder) return SUCCEEDED;
  return { name: 'this folder', suffix: ' in this folder', runs: { folder } };
}

/** The keys that open the list narrow it, shortest first. Ctrl+R does not: it moves on, as in a search. */
export function narrowingKeys(state: EditorState, config: EditorConfig): string[] {
  return [...keymapOf({ ...state, commandMode: false }, config).bindings]
    .filter(([sequence, { name }]) => name === 'history-list' && sequence !== '\x12')
    .map(([sequence]) => sequence)
    .sort((a, b) => sequenceName(a).length - sequenceName(b).length);
}
