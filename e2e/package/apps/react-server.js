import 'history-terminal';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { App } from './react-app.tsx';

console.log(renderToString(createElement(App)));
