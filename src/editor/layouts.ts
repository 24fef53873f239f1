import { keymapOf, type EditorConfig } from './config.js';
import { isPrintable } from './keys.js';
import type { EditorState } from './state.js';

/** Where the next key names a command, a letter of another script stands for its key on a US keyboard. */
export function onAnyLayout(state: EditorState, config: EditorConfig, key: string, usKey = key): string {
  const { prefix, overlay, capture, capturesCommand, commandMode } = state;
  if (capture) return capturesCommand ? usKey : key;
  const namesCommand = prefix[0] === undefined ? commandMode : !isPrintable(prefix[0]);
  if (overlay || !namesCommand) return key;
  const { bindings, prefixes } = keymapOf(state, config);
  const sequence = prefix.join('') + key;
  return bindings.has(sequence) || prefixes.has(sequence) ? key : usKey;
}
