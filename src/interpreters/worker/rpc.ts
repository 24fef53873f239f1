import { toError } from '../../common/errors.js';

type Methods<Side> = { [Name in keyof Side]: (...args: never[]) => unknown };

/** The functions of one side. Each may answer later. */
export type Handlers<Side extends Methods<Side>> = {
  [Name in keyof Side]: (
    ...args: Parameters<Side[Name]>
  ) => ReturnType<Side[Name]> | Promise<ReturnType<Side[Name]>>;
};

/** A call without an id wants no answer. */
type Message =
  | { readonly method: PropertyKey; readonly args: unknown[]; readonly id?: number }
  | { readonly id: number; readonly value: unknown }
  | { readonly id: number; readonly error: string };

interface Pending {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Calls functions at the other end of a port, and answers its calls. Calls arrive in the order of sending. */
export class Rpc<Own extends Methods<Own>, Other extends Methods<Other>> {
  readonly #port: MessagePort;
  readonly #handlers: Handlers<Own>;
  readonly #pending = new Map<number, Pending>();
  #lastId = 0;
  #closed: Error | undefined;

  constructor(port: MessagePort, handlers: Handlers<Own>) {
    this.#port = port;
    this.#handlers = handlers;
    port.onmessage = ({ data }: MessageEvent<Message>) => void this.#receive(data);
  }

  send<Name extends keyof Other>(method: Name, ...args: Parameters<Other[Name]>): void {
    this.#post({ method, args });
  }

  call<Name extends keyof Other>(
    method: Name,
    ...args: Parameters<Other[Name]>
  ): Promise<ReturnType<Other[Name]>> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw this.#closed;
      this.#post({ method, args, id: ++this.#lastId });
      this.#pending.set(this.#lastId, { resolve, reject });
    });
  }

  /** Fails the calls that wait for an answer, and all later ones. */
  close(reason: Error): void {
    this.#closed = reason;
    this.#port.onmessage = null;
    this.#port.close();
    for (const pending of this.#pending.values()) pending.reject(reason);
    this.#pending.clear();
  }

  #post(message: Message): void {
    this.#port.postMessage(message);
  }

  async #receive(message: Message): Promise<void> {
    if (!('method' in message)) {
      const pending = this.#pending.get(message.id);
      this.#pending.delete(message.id);
      return 'error' in message ? pending?.reject(new Error(message.error)) : pending?.resolve(message.value);
    }
    const { method, args, id } = message;
    // The other end's `send` and `call` have checked the name and the arguments against the same type.
    const handler = this.#handlers[method as keyof Own] as (...args: unknown[]) => unknown;
    if (id === undefined) return void handler(...args);
    try {
      this.#post({ id, value: await handler(...args) });
    } catch (error) {
      this.#post({ id, error: toError(error).message });
    }
  }
}
