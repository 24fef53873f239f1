import { get } from 'idb-keyval';
import { homeWith, type Files } from '../backends/bash/home.js';
import { SAMPLE_FILES } from '../shared/sample-files.js';
import { StoredHome } from './stored-home.js';

const FILES: Record<string, string> = {
  'report.sh': `# Counts the lines of the server's log by level.
cd ~
for level in INFO WARN ERROR; do
  count=$(grep -c "$level" server.log)
  printf '%-6s %s\\n' "$level" "$count"
done | tee report.txt
echo "Wrote report.txt"
`,
  'check.sh': `# Fails if the log holds an error, and says where, as a compiler does.
cd ~
awk '/ERROR/ { print FILENAME ":" NR ":" index($0, "ERROR") ": " $0 }' server.log | grep . && exit 1
echo "All clear"
`,
  'tour.sh': `# Names its tab, prints more than fits, asks, and copies the answer.
printf '\\e]2;Tour\\a'
for step in {1..30}; do
  echo "Step $step of 30"
  sleep 0.05
done
read -p "Text for the clipboard: " text
printf '\\e]52;c;%s\\a' "$(printf %s "$text" | base64 -w 0)"
printf '\\e]2;\\a'
`,
  'client.log': '09:15:40 INFO  GET /report\n09:15:44 ERROR 504 Gateway Timeout\n',
  'server.log': SAMPLE_FILES['logs/server.log'] ?? '',
};

/** The first format was one `Files` under this key. It is read, and left as it is. */
async function firstFormat(): Promise<Files | undefined> {
  try {
    return await get<Files>('history-terminal-demo-files:1');
  } catch {
    return undefined;
  }
}

/** The files of the editor and all the shells, in every browser tab. */
export const PROJECT = new StoredHome((await firstFormat()) ?? homeWith(FILES).files);
