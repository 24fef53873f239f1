import type { HistoryTerminal } from 'history-terminal';
import { coloredCode } from '../shared/colored-code.js';
import type { Backend } from './backends.js';
import { SHARED_ATTRIBUTES } from './terminals.js';

/** The markup that makes the terminal as it is now. */
export function sourceOf(terminal: HistoryTerminal, { from, call }: Backend): (Node | string)[] {
  const attributes = SHARED_ATTRIBUTES.map((name) => `${name}="${terminal.getAttribute(name) ?? ''}"`);
  const code = `<history-terminal ${attributes.join(' ')}></history-terminal>
<script type="module">
  import 'history-terminal'; import { ${call.replace(/\(.*/, '')} } from '${from}';
  document.querySelector('history-terminal').use(${call});
</script>`;
  const ranges = Array.from(code.matchAll(/(["']).*?\1|<\/?[\w-]+|>/g), ({ 0: token, 1: quote, index }) => ({
    from: index,
    to: index + token.length,
    color: quote ? ('green' as const) : ('blue' as const),
  }));
  return coloredCode(code, ranges);
}
