import type { InterpreterHost } from '../../addon/index.js';

interface Download {
  received: number;
  /** NaN if the server does not say, or gives the compressed size. */
  size: number;
}

const REPORT_INTERVAL_MS = 80;

const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);

/** Shows how much the worker fetches, until the returned function is called. Runtimes fetch their own files, and do not tell. */
export function showDownloads(name: string, progress: InterpreterHost['progress']): () => void {
  const { fetch } = globalThis;
  const downloads: Download[] = [];
  let active = 0;
  let nextReport = 0;
  let isDone = false;

  function report(): void {
    if (isDone || (active > 0 && performance.now() < nextReport)) return;
    nextReport = performance.now() + REPORT_INTERVAL_MS;
    const sum = (key: keyof Download): number => downloads.reduce((total, one) => total + one[key], 0);
    const [received, size] = [sum('received'), sum('size')];
    if (active === 0) progress(`Starting ${name}…`);
    else if (Number.isNaN(size)) progress(`Loading ${name}: ${megabytes(received)} MB`);
    else progress(`Loading ${name}: ${megabytes(received)} of ${megabytes(size)} MB`, received / size);
  }

  async function count({ body, headers }: Response): Promise<void> {
    const size = headers.has('content-encoding') ? NaN : Number(headers.get('content-length') ?? NaN);
    const download = { received: 0, size };
    downloads.push(download);
    active++;
    // Whoever reads the original is told of a failure.
    const counter = new WritableStream<Uint8Array>({
      write({ length }) {
        download.received += length;
        report();
      },
    });
    await body?.pipeTo(counter).catch(() => undefined);
    download.size = download.received;
    active--;
    report();
  }

  const counting: typeof fetch = async (...request) => {
    const response = await fetch(...request);
    if (!isDone) void count(response.clone());
    return response;
  };
  globalThis.fetch = counting;
  return () => {
    isDone = true;
    if (globalThis.fetch === counting) globalThis.fetch = fetch;
  };
}
