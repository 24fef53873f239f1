import { HistoryTerminal } from 'history-terminal';
import { Connection } from '../shared/connection.js';
import { find } from '../shared/elements.js';
import { BASH } from '../shared/languages.js';

new Connection(find('history-terminal', HistoryTerminal), find('.status', HTMLElement)).use(BASH);
