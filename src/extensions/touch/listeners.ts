export { avoidKeyboard } from './keyboard.js';
export { listenToLongPresses } from './selection.js';
export { listenToSwipes } from './swipes.js';
