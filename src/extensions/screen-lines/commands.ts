import type { Environment } from '../../editor/contract.js';
import { after } from '../../editor/graphemes.js';
import { moveTo, reversed, type Command } from '../../editor/state.js';
import { TAB_STOP } from '../../editor/text.js';
import { view } from '../../editor/view.js';
import { withoutEscapes } from '../../escapes/output.js';

interface Place {
  readonly offset: number;
  readonly row: number;
  readonly column: number;
  /** The column after it. A line break takes the rest of its row. */
  readonly reach: number;
}

/** What a mode string marks as taking no room. */
const INVISIBLE = /\x01[^\x02]*\x02/g;

/** The place of the first grapheme that is wanted, or else of the end of the text. The first row starts at `column`. */
function findPlace(
  text: string,
  column: number,
  env: Environment,
  isWanted: (place: Place) => boolean,
): Place {
  const { columns, continuationWidth } = env;
  for (let offset = 0, row = 0; ;) {
    const end = after(text, offset);
    const grapheme = text.slice(offset, end);
    const isBreak = grapheme.endsWith('\n');
    const width = isBreak ? 0 : grapheme === '\t' ? 1 : Math.max(1, env.width(grapheme));
    if (column + width > columns) [row, column] = [row + 1, 0];
    const next = column + (grapheme === '\t' ? TAB_STOP - (column % TAB_STOP) : width);
    const place = { offset, row, column, reach: isBreak ? Infinity : next };
    if (!grapheme || isWanted(place)) return place;
    [row, column] = isBreak ? [row + 1, continuationWidth] : [row, next];
    offset = end;
  }
}

/** From the last row it goes to the end of the text, and from the first to the start. */
const nextScreenLine: Command = (state, { count, config, env }) => {
  const { modeString = '' } = view(state, config, env);
  const indent =
    (env.width(withoutEscapes(modeString.replace(INVISIBLE, ''))) + env.promptWidth) % env.columns;
  const { row, column } = findPlace(state.text, indent, env, ({ offset }) => offset >= state.cursor);
  const goal = row + Math.sign(count);
  const isTarget = (place: Place): boolean =>
    place.row > goal || (place.row === goal && place.reach > column);
  return moveTo(state, findPlace(state.text, indent, env, isTarget).offset);
};

export const COMMANDS = {
  'next-screen-line': nextScreenLine,
  'previous-screen-line': reversed(nextScreenLine),
};
