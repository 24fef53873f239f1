import type { IFileSystem } from 'just-bash/browser';
import { BASH, type Language } from '../shared/languages.js';
import { SAMPLE_FILES } from '../shared/sample-files.js';

export const PROJECT_FOLDER = '/home/user';

const FILES: Record<string, string> = {
  'report.sh': `# Counts the lines of the server's log by level.
cd ~
for level in INFO WARN ERROR; do
  count=$(grep -c "$level" server.log)
  printf '%-6s %s\\n' "$level" "$count"
done | tee report.txt
echo "Wrote report.txt"
`,
  'check.sh': `# Fails if the log holds an error.
if grep ERROR ~/server.log; then
  exit 1
fi
echo "All clear"
`,
  'server.log': SAMPLE_FILES['logs/server.log'] ?? '',
};

let files: Promise<IFileSystem> | undefined;

/** The one file system of the editor and all the shells. */
export function projectFiles(): Promise<IFileSystem> {
  return (files ??= import('../backends/bash.js').then(({ homeWith }) => homeWith(FILES)));
}

/** Each terminal gets a shell of its own, with its own folder and variables. */
export const PROJECT_SHELL: Language = {
  ...BASH,
  load: async () => (await import('../backends/bash.js')).bash(await projectFiles()),
};
