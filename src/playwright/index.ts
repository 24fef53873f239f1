export { checkExamples } from './check-examples.js';
export { matchers } from './matchers.js';
export { terminal, type TerminalDriver, type TypeOptions } from './driver.js';
