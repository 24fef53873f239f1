import 'history-terminal';

document.querySelector('history-terminal').backend = (line) => `ran ${line}\n`;
