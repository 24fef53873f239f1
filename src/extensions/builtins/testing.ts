import { rig } from '../../addon/testing.js';
import { historyOf, linesOf } from '../../history/testing.js';

/** A terminal whose history starts with these lines, and in which nothing is left out unless the options say so. */
export function shell(lines, options = {}) {
  const history = historyOf(lines);
  const parts = rig({ cols: 120, history, historyControl: '', noSuggestions: true, ...options });
  return {
    ...parts,
    history,
    run: (line) => parts.addon.run(line),
    recorded: () => linesOf(history),
  };
}
