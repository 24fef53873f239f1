/** The most entries that are written, loaded or imported in one step. More would block the page. */
export const BATCH_SIZE = 4096;
