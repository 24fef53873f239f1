import { HistoryTerminal } from 'history-terminal/element';

customElements.define('my-shell', class extends HistoryTerminal {});
document.querySelector('my-shell').backend = (line) => `ran ${line}\n`;
