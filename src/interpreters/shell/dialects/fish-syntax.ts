/** A comment, a separator, a bracket, or a word. The group has a quote or a backslash that is left open. */
const TOKEN =
  /#.*|&&|\|\||[\n;|&()]|(?:[^\s;|&()'"\\]|\\[^]|'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*")+|(['"\\])/g;

const OPENERS = new Set(['begin', 'for', 'function', 'if', 'switch', 'while']);
/** After these a command starts. */
const LEADERS = new Set('\n ; | & && || ( and or not ! time begin if while else'.split(' '));

/** True if fish would add a row to this text. Its blocks and quotes are not those of other shells. */
export function isOpenInFish(text: string): boolean {
  let [depth, isCommand, previous, last] = [0, true, '', ''];
  for (const [token, open] of text.matchAll(TOKEN)) {
    if (open) return true;
    if (token.startsWith('#')) continue;
    if (token === '(' || (isCommand && OPENERS.has(token) && previous !== 'else')) depth++;
    if (token === ')' || (isCommand && token === 'end')) depth--;
    if (depth < 0) return false;
    isCommand = LEADERS.has(token) && (isCommand || !/[\w!]/.test(token));
    previous = token;
    if (token !== '\n') last = token;
  }
  return depth > 0 || ['|', '&&', '||'].includes(last);
}
