/** Says when a secret keeps a line out of the stored history, and lets the user save it anyway. */
import { OnDemand } from '../../common/on-demand.js';
import { ask, bell } from '../../editor/effects.js';
import { carryField } from '../../editor/fields.js';
import type { Command } from '../../editor/state.js';
import type { Extension } from '../../session/extension.js';

/** The notice shows without it. */
const keyNames = new OnDemand('the names of keys', () => import('../../editor/key-names.js'));

const justKept = carryField<true>();

/** Acts on the line being edited, or if that is empty, on the last one. */
const keepEntry: Command = (state, { env }) => {
  const line = env.withheld?.(state.text);
  if (line === undefined) return bell(state);
  return ask(state, { run: (host) => host.keep(line), apply: (current) => justKept.set(current, true) });
};

export const keep: Extension = {
  editor: {
    commands: { 'keep-entry': keepEntry },

    keys: { common: { 'keep-entry': String.raw`\eOQ \C-xk` } },

    decorate(view, state, config, env) {
      if (justKept.get(state)) return { ...view, notice: 'Kept for the history' };
      if (state.overlay || env.withheld?.(state.text) === undefined) return view;
      const offer = keyNames.module?.offerOf('keep-entry', 'Keep', state, config);
      const fact = state.text === '' ? 'Last line not saved: a secret' : 'Will not be saved: a secret';
      return { ...view, offer, notice: offer ? `${fact}. ${offer.keyName} keeps it` : fact };
    },
  },
};
