import * as everything from 'history-terminal/history';

globalThis.everything = everything;
