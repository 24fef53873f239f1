/** With `CI` or `ALL` set, the tests tagged `@slow` run too, and the other browsers do more than the main job. */
export const RUNS_ALL = Boolean(process.env.CI || process.env.ALL);
