import type { MaybeAsync } from '../../common/async.js';
import { trimBlankRows, withNewlines } from '../../common/text.js';
import { check, optional, STRING } from '../../settings/check.js';
import { checkLength } from '../limits.js';

export type LineEditor<Signal> = (text: string, signal: Signal) => MaybeAsync<string | null | undefined>;

/** Asks the host's editor for a text to run. Undefined if it was cancelled. Editors end a file with a line break. */
export async function editedText<Signal>(
  edit: LineEditor<Signal>,
  text: string,
  signal: Signal,
): Promise<string | undefined> {
  const answer = (await edit(text, signal)) ?? undefined;
  check("editLine's answer", answer, optional(STRING));
  checkLength(answer?.length ?? 0);
  return answer && trimBlankRows(withNewlines(answer));
}
