export { inWorker } from './in-worker.js';
export { serve } from './serve.js';
export type { WorkerHost, WorkerIO, WorkerLanguage } from './types.js';
