/** Completes the word at the cursor with the host's candidates. */
import { deleteChar } from '../../commands/editing.js';
import { ask, bell } from '../../effects.js';
import type { Feature } from '../../feature.js';
import { reversed, type Command } from '../../state.js';
import { NOT_SPACE, skip } from '../../text.js';
import { completeFromHistory, dabbrevExpand } from './history-words.js';
import { offer, type Style } from './offer.js';

const keys = String.raw;

function completing(style: Style, otherwise: Command = bell): Command {
  return (state, call) => {
    const { config, env } = call;
    if (!env.canComplete || env.masked || config.disableCompletion) return otherwise(state, call);
    return ask(state, {
      run: (host) => host.complete({ text: state.text, cursor: state.cursor }),
      apply: (current, completions) =>
        completions ? offer(current, completions, style, config) : bell(current),
    });
  };
}

/** From command mode: completes the word under the cursor, and goes on in insert mode. */
const viComplete: Command = (state, call) => {
  const style = call.key === '*' ? 'all' : call.key === '=' ? 'list' : 'prefix';
  const atWordEnd = { ...state, cursor: skip(state.text, state.cursor, NOT_SPACE), commandMode: false };
  return completing(style, () => bell(state))(atWordEnd, call);
};

const menuComplete: Command = (state, call) => completing(call.count < 0 ? 'last' : 'first')(state, call);

const deleteCharOrList: Command = (state, call) =>
  (state.text && state.cursor === state.text.length ? completing('list') : deleteChar)(state, call);

export const completion: Feature = {
  commands: {
    'possible-completions': completing('list'),
    'insert-completions': completing('all'),
    'menu-complete': menuComplete,
    'menu-complete-backward': reversed(menuComplete),
    'vi-complete': viComplete,
    'delete-char-or-list': deleteCharOrList,
    'dynamic-complete-history': completeFromHistory,
    'dabbrev-expand': dabbrevExpand,
  },

  aliases: { 'old-menu-complete': 'menu-complete', 'bash-vi-complete': 'vi-complete' },

  keys: {
    typing: { 'menu-complete-backward': keys`\e[Z` },
    emacs: { 'possible-completions': keys`\e? \e=`, 'insert-completions': keys`\e*` },
    'vi-insert': { 'menu-complete': keys`\C-n \C-xn`, 'menu-complete-backward': keys`\C-p` },
    'vi-command': { 'vi-complete': keys`\\ * =` },
  },

  /** Tab completes, unless the host has a `tab` hook. */
  around(command, name) {
    if (name !== 'complete' && name !== 'getline-tab') return command;
    const complete = completing('prefix', command);
    return (state, call) => (call.env.hooks.tab ? command : complete)(state, call);
  },
};
