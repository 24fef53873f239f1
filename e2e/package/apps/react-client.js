import 'history-terminal';
import { createElement, StrictMode } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { App } from './react-app.tsx';

const root = document.querySelector('main');
const app = createElement(StrictMode, null, createElement(App));
if (root.hasChildNodes()) hydrateRoot(root, app);
else createRoot(root).render(app);
