export { ListLayout } from './list.js';
export { PanelLayout } from './panel.js';
