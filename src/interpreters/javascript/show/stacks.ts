/** Node's `inspect` shows an error by its stack, which only V8 begins with the name and the message. */
import { setInspector } from './custom.js';

const IS_V8 = new Error('message').stack?.startsWith('Error: message');
/** A frame as Firefox and Safari write it: the function's name, and the place. */
const NAMED_FRAME = /^([^@\n]+)@(.+)$/gm;

const converted = new WeakSet<Error>();

/** In other engines, converts each error's stack at the moment it is shown, however deep in a value it lies. */
export function showStacksAsV8(): void {
  if (IS_V8) return;
  setInspector(Error.prototype, (error) => {
    convertStack(error);
    // Returning the error itself tells `inspect` to go on as usual.
    return error;
  });
}

export function convertStack(error: Error): void {
  if (IS_V8 || converted.has(error)) return;
  converted.add(error);
  const frames = [...String(error.stack).matchAll(NAMED_FRAME)];
  const rows = frames.map(([, name, place]) => `    at ${name} (${place})`);
  const value = [Error.prototype.toString.call(error), ...rows].join('\n');
  Reflect.defineProperty(error, 'stack', { value, writable: true, configurable: true });
}
