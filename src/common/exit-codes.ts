/** What a shell gives a command that Ctrl+C has ended: 128 and the number of SIGINT. */
export const INTERRUPTED_CODE = 130;
