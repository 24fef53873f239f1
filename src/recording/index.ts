export { play } from './play/play.js';
export type { Step } from './play/steps.js';
export { record, type Recording } from './record/record.js';
