/** What a reload of this browser tab brings back. Each terminal finds its own screen, by its `id`. */

export interface SavedPane {
  readonly number: number;
  readonly cwd?: string;
  readonly isActive?: boolean;
}

export interface SavedTab {
  readonly number: number;
  readonly panes: readonly SavedPane[];
  readonly isSelected?: boolean;
}

export interface Workspace {
  readonly file: string;
  readonly tabs: readonly SavedTab[];
}

const KEY = 'history-terminal-demo-workspace:1';

export function loadWorkspace(): Workspace | null {
  try {
    // Only `saveWorkspace` writes there.
    return JSON.parse(sessionStorage.getItem(KEY) ?? 'null') as Workspace | null;
  } catch {
    return null;
  }
}

export function saveWorkspace(workspace: Workspace): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(workspace));
  } catch (error) {
    console.warn('The tabs were not saved.', error);
  }
}
