import { get, set } from 'idb-keyval';
import { homeWith, type Home } from '../backends/bash/home.js';
import { SAMPLE_FILES } from '../shared/sample-files.js';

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

/** The number is the version of the format. */
const STORAGE_KEY = 'history-terminal-demo-files:1';

/** The files of the editor and all the shells in the page. Where storage is refused, they last until a reload. */
export const PROJECT = (await get<Home>(STORAGE_KEY).catch(() => undefined)) ?? homeWith(FILES);

export function saveProject(): void {
  set(STORAGE_KEY, PROJECT).catch((error: unknown) => console.warn('The files were not saved.', error));
}
