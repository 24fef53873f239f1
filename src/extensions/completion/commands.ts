import { deleteChar } from '../../editor/commands/editing.js';
import { ask, bell } from '../../editor/effects.js';
import { reversed, type Command } from '../../editor/state.js';
import { NOT_SPACE, skip } from '../../editor/text.js';
import { completeFromHistory, dabbrevExpand } from './history-words.js';
import { offer, type Style } from './offer.js';

export function completing(style: Style, otherwise: Command = bell): Command {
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

export const COMMANDS = {
  'possible-completions': completing('list'),
  'insert-completions': completing('all'),
  'menu-complete': menuComplete,
  'menu-complete-backward': reversed(menuComplete),
  'vi-complete': viComplete,
  'delete-char-or-list': deleteCharOrList,
  'dynamic-complete-history': completeFromHistory,
  'dabbrev-expand': dabbrevExpand,
};
