import $ from 'jquery';
import install from 'jquery.terminal';
import css from 'jquery.terminal/css/jquery.terminal.css?inline';
import { addStyles, drawn, lineAt, linesUpTo, textOf } from './shared.js';

install(window, $);
// The other subjects' cursors do not blink either.
addStyles(`${css} .terminal, .terminal * { animation: none !important }`);
const options = { greetings: false, prompt: '$ ', historySize: false, width: 870, height: 540 };
const terminal = $('<div>')
  .appendTo('body')
  .terminal(() => undefined, options)
  .focus();

window.subject = {
  setLine(length, cursor) {
    terminal.set_command(textOf(length)).set_position(cursor);
    return drawn();
  },
  seed: (count) => terminal.history().set(linesUpTo(count)),
  record: (index) => terminal.history().append(lineAt(index)),
};
