export { Query } from './query.js';
export { Ranker } from './ranker.js';
