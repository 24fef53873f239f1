import { jupyter, terminado, ttyd, type Transport } from 'history-terminal/shell';
import { find } from '../shared/elements.js';

/** Resolves to the form's fields, or to undefined if it is cancelled. The focus then goes back to where it was. */
function ask(dialog: HTMLDialogElement, signal?: AbortSignal): Promise<FormData | undefined> {
  const form = find('form', HTMLFormElement, dialog);
  const cancel = (): void => dialog.close();
  signal?.addEventListener('abort', cancel);
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => {
    const onClose = (): void => {
      signal?.removeEventListener('abort', cancel);
      resolve(dialog.returnValue === 'ok' ? new FormData(form) : undefined);
      form.reset();
    };
    dialog.addEventListener('close', onClose, { once: true });
  });
}

function textOf(fields: FormData, name: string): string {
  const value = fields.get(name);
  return typeof value === 'string' ? value : '';
}

/** The terminals' `editLine`. */
export async function editLine(text: string, signal: AbortSignal): Promise<string | undefined> {
  const dialog = find('#edit-line', HTMLDialogElement);
  find('textarea', HTMLTextAreaElement, dialog).value = text;
  const fields = await ask(dialog, signal);
  return fields && textOf(fields, 'line');
}

/** The address is only ever typed by the user, so that no link can point their keys at a server. */
export async function askForServer(): Promise<Transport | undefined> {
  const fields = await ask(find('#server', HTMLDialogElement));
  if (!fields) return undefined;
  const address = textOf(fields, 'address');
  const login = textOf(fields, 'login') || undefined;
  const kind = textOf(fields, 'kind');
  if (kind === 'ttyd') return ttyd(address, { credential: login });
  return (kind === 'Jupyter' ? jupyter : terminado)(address, { token: login });
}
