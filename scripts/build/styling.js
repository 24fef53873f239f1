/** What a page can style. A test compares these lists with what the running element uses. */
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { SOURCE } from './entries.js';

export const CSS_PARTS = [
  { name: 'frame', description: 'The box with the border, the background and the padding.' },
  { name: 'screen', description: 'The area inside the frame that xterm.js draws in.' },
  { name: 'running', description: 'The bar along the top edge that shows while a command runs.' },
  { name: 'search', description: 'The bar that finds text in the scrollback.' },
  {
    name: 'command-mark',
    description: 'The sign beside a command. It also has one of the next three parts.',
  },
  { name: 'pending', description: 'The mark of a command that runs.' },
  { name: 'passed', description: 'The mark of a command that has ended with the exit code 0.' },
  { name: 'failed', description: 'The mark of a command that has ended with another.' },
  { name: 'command-details', description: "A command's duration and actions, at the end of its row." },
  { name: 'command-action', description: 'Each of those buttons.' },
  { name: 'command-header', description: 'The row that keeps a command in view above its output.' },
  { name: 'display', description: 'The box of a picture or a table in the output.' },
  { name: 'caption', description: 'The name of the key that `play` has pressed.' },
  { name: 'touch-keys', description: 'The bar of buttons for the keys that a phone lacks.' },
  { name: 'touch-key', description: 'Each of those buttons, and the one that copies a selection.' },
];

export const SLOTS = [{ name: '', description: 'Shown in place of the terminal until it starts.' }];

const named = (descriptions) =>
  Object.entries(descriptions).map(([name, description]) => ({ name, description }));

/** What `<history-example>` has, apart from its members. */
export const EXAMPLE = {
  attributes: named({
    for: "The terminal's `id`. Default: the first terminal of the page.",
    prompt: 'A custom prompt, such as `irb>`. When it is set, no other prompt is recognised.',
    'continuation-prompt': 'The prompt that starts the second and later rows of a command.',
    language: "`python`, `sql` or `javascript`. Only that language's prompts are recognised.",
    'no-move': 'Scrolls to a terminal that is not in view, and does not move it.',
    'no-check': 'Leaves the example out of checks.',
    running: 'Set by the element while its commands run.',
  }),
  slots: named({ '': 'The code block.' }),
  cssParts: named({
    actions: 'The bar below the block.',
    status: 'The text that says what is going on, or what went wrong.',
    button: 'Every button.',
    copy: 'The button that copies the commands.',
    run: 'The button that runs the commands, or stops them.',
    edit: 'The button that opens the editor, or resets the example.',
    editor: 'The field in which the code is edited.',
    heading: 'The row above the output.',
    earlier: 'The list of the earlier examples that have run first.',
    'reset-page': 'The button that starts the interpreters afresh.',
    close: 'The button that hides the output.',
  }),
};

const OTHER_PROPERTIES = {
  '--ht-border-color': "The frame's border.",
  '--ht-cursor': 'The cursor. Default: the foreground colour.',
  '--ht-dim': 'Suggestions, previews and other dim text.',
  '--ht-focus-color': "The frame's border while the terminal has the focus.",
  '--ht-font-family': 'A monospace font.',
  '--ht-font-size': "The font's size.",
  '--ht-line-height': "A row's height, as a multiple of the font's.",
  '--ht-padding': 'The space between the frame and the screen.',
  '--ht-running-color': 'The bar that shows while a command runs.',
};

export async function cssProperties() {
  const { module } = await runnerImport(join(SOURCE, 'element/theme/palette.ts'), { configFile: false });
  const colors = Object.entries(module.PALETTE).map(([name, [light, dark]]) => ({
    name: module.propertyOf(name),
    description: `The \`${name}\` colour of xterm.js's theme.`,
    syntax: '<color>',
    default: `light-dark(${light}, ${dark})`,
  }));
  return [...named(OTHER_PROPERTIES), ...colors];
}
