import type { Files } from '../backends/bash/home.js';
import { find } from '../shared/elements.js';

const list = find('#files', HTMLElement);

export function fileNames(files: Files): string[] {
  return [...files].flatMap(([path, { type }]) => (type === 'file' ? path : [])).sort();
}

/** A button for each file. Those that stay are left in place, so that a running command takes no click or focus away. */
export function listFiles(files: Files, current: string): void {
  const names = new Set(fileNames(files));
  for (const button of list.querySelectorAll('button')) if (!names.has(button.value)) button.remove();
  let next = list.firstElementChild;
  for (const name of names) {
    const button =
      next instanceof HTMLButtonElement && next.value === name
        ? next
        : list.insertBefore(
            Object.assign(document.createElement('button'), { value: name, textContent: name }),
            next,
          );
    button.ariaCurrent = String(name === current);
    next = button.nextElementSibling;
  }
}

export function onFileChosen(open: (path: string) => void): void {
  list.addEventListener('click', ({ target }) => {
    if (target instanceof HTMLButtonElement) open(target.value);
  });
}
