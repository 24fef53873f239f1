export { inWorker } from './in-worker.js';
export { serve } from './serve.js';
export type { InWorkerOptions, WorkerHost, WorkerIO, WorkerLanguage } from './types.js';
