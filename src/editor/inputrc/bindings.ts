/** Reads a line of an inputrc that binds a key. */
import { endingInput } from '../commands/editing.js';
import type { Binding } from '../config.js';
import { bell } from '../effects.js';
import { CTRL_C, CTRL_D, isShiftedChord, isText, keyNamed, splitKeys, unescapeKeys } from '../keys.js';
import { play } from '../playback.js';
import type { Registry } from '../registry.js';

export interface KeyRule {
  readonly sequence: string;
  /** Undefined unbinds the sequence. */
  readonly binding: Binding | undefined;
}

/** Default bindings of bash and Readline that are of no use here. `bind -p` prints them, so they pass in silence. */
const UNUSED_DEFAULTS = new Set(
  String.raw`
    \e[200~:bracketed-paste-begin \e[:skip-csi-sequence \C-c:self-insert
    \e!:complete-command \C-x!:possible-command-completions
    \e/:complete-filename \C-x/:possible-filename-completions
    \e@:complete-hostname \C-x@:possible-hostname-completions
    \e~:complete-username \C-x~:possible-username-completions
    \e$:complete-variable \C-x$:possible-variable-completions
    \e{:complete-into-braces \C-xs:spell-correct-word
    \eg:glob-complete-word \C-x*:glob-expand-word \C-xg:glob-list-expansions
    \e&:tilde-expand \e~:tilde-expand &:vi-tilde-expand \e\C-e:shell-expand-line
    \ex:execute-named-command
    \C-x\C-r:re-read-init-file \C-x\C-v:display-shell-version`
    .trim()
    .split(/\s+/)
    .map(unescapeKeys),
);

/** `prefix` comes before the line's keys. Undefined if the line changes nothing. */
export function readBinding(line: string, prefix: string, registry: Registry): KeyRule | undefined {
  const [, quoted, name = '', action] =
    /^(?:"((?:\\.|[^"\\])+)"|(.[^:\s]*))(?:\s*:|\s)\s*(.*)$/s.exec(line) ?? [];
  if (action === undefined) throw new Error('expected a key, a colon, and a command or a macro');
  // `bind -p` adds `\000` to a sequence that also starts a longer one.
  const keys = quoted === undefined ? keyNamed(name) : unescapeKeys(quoted.replace(/([^\\])\\000$/, '$1'));
  if (!keys) throw new Error(`"${name}" is no key`);
  const sequence = prefix + keys;
  const command = action.replace(/[\s#].*/s, '').toLowerCase();
  if (UNUSED_DEFAULTS.has(`${sequence}:${command}`)) return undefined;
  if (sequence.includes(CTRL_C)) throw new Error('Ctrl+C always interrupts');
  // Unbound, such a key does what its small letter does.
  if (command === 'do-lowercase-version' && isShiftedChord(sequence)) return { sequence, binding: undefined };

  const binding = /^["']/.test(action) ? macro(action, registry) : named(command, registry);
  // As in Readline, Ctrl+D on an empty line ends the input, whatever it is bound to.
  if (sequence === CTRL_D) return { sequence, binding: { ...binding, run: endingInput(binding.run) } };
  // A character with no binding would still be inserted.
  return { sequence, binding: command || isText(sequence) ? binding : undefined };
}

function named(command: string, registry: Registry): Binding {
  return command ? registry.named(command) : registry.bind(bell);
}

function macro(action: string, registry: Registry): Binding {
  const text = /^(["'])((?:\\.|[^\\])*?)\1/s.exec(action)?.[2];
  if (text === undefined) throw new Error('the macro has no closing quote');
  const keys = splitKeys(unescapeKeys(text));
  return registry.bind((state, { count }) => play(state, keys, count));
}
