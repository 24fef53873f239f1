/** The docs' recipes: code blocks whose first row is a comment with a file's name. Tests run them as they stand. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const RECIPE = /^(`{3,})\w+\n(?:\/\/|#|<!--) ([\w./]+\.\w+)(?: -->)?\n([^]*?)^\1$/gm;

/** Writes the files that a page of the installed docs gives into a folder. */
export function followRecipe(project, page, folder) {
  const text = readFileSync(join(project, 'node_modules/history-terminal/docs', page), 'utf8');
  writeFiles(folder, Object.fromEntries(Array.from(text.matchAll(RECIPE), (match) => match.slice(2))));
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}
