import 'history-terminal';
import { javascript } from 'history-terminal/javascript';
import { python } from 'history-terminal/python';
import { sql } from 'history-terminal/sql';

const interpreters = { javascript: javascript(), python: python(), sql: sql({ indexURL: '/pglite/' }) };

window.use = (name) => document.querySelector('history-terminal').use(interpreters[name]);
