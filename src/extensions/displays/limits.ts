/** Of the displays in one terminal. Beyond these, the oldest give way to their text. */
export const MAX_DISPLAYS = 100;
export const MAX_TOTAL_SIZE = 64_000_000;
export const MAX_TOTAL_PIXELS = 200_000_000;

/** Of one display, in characters or bytes. HTML is laid out while the page waits, so it gets less. */
export const MAX_PICTURE_SIZE = 16_000_000;
export const MAX_HTML_SIZE = 2_000_000;
export const MAX_ELEMENTS = 20_000;
export const MAX_PIXELS = 50_000_000;
/** A taller picture is scaled down, and taller HTML scrolls in its place. */
export const MAX_ROWS = 200;

/** The output behind a display waits no longer than this for it. */
export const MAX_WAIT_MS = 10_000;
