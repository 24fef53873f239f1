/** Starts a module worker from a script of any origin. */
export function startWorker(script: string): Worker {
  const { href, origin } = new URL(script, document.baseURI);
  const problem = `${href} could not be loaded. The package's folder dist/workers must be at that place`;
  if (origin === self.origin) return explainingFailure(new Worker(href, { type: 'module' }), problem);

  // A worker's own script must be of the page's origin, but it may import another.
  const importer = URL.createObjectURL(
    new Blob([`import ${JSON.stringify(href)};`], { type: 'text/javascript' }),
  );
  const worker = new Worker(importer, { type: 'module' });
  for (const type of ['message', 'error']) {
    worker.addEventListener(type, () => URL.revokeObjectURL(importer), { once: true });
  }
  return explainingFailure(worker, `${problem}, and be sent with the header Access-Control-Allow-Origin`);
}

/** A browser gives no reason when a worker's script does not load. This one is reported first. */
export function explainingFailure(worker: Worker, message: string): Worker {
  worker.addEventListener('error', (event) => {
    if (!event.message) worker.dispatchEvent(new ErrorEvent('error', { message }));
  });
  return worker;
}
