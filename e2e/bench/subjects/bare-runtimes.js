/** Pyodide and PGlite, each alone in a worker. */
const WORKERS = {
  python: () => new Worker(new URL('./bare-pyodide.js', import.meta.url), { type: 'module' }),
  sql: () => new Worker(new URL('./bare-pglite.js', import.meta.url), { type: 'module' }),
};

let worker;

async function start(language) {
  worker?.terminate();
  const began = performance.now();
  worker = WORKERS[language]();
  await new Promise((onmessage, onerror) => Object.assign(worker, { onmessage, onerror }));
  return performance.now() - began;
}

window.subject = { start, restart: start, cached: () => undefined };
