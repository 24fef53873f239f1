export interface Size {
  readonly cols: number;
  readonly rows: number;
}

/** Connects to a program on a pseudo-terminal. It is called again for each reconnection. */
export type Transport = (host: TransportHost) => Connection | Promise<Connection>;

/** The terminal, as a transport sees it. `cols` and `rows` are the size to start with. */
export interface TransportHost extends Size {
  /** Aborted when the connection is no longer wanted. Close it then. */
  readonly signal: AbortSignal;
  /** Takes output, cut anywhere. Resolves when there is room for more. If you cannot wait, a flood is skipped. */
  readonly write: (data: string | Uint8Array) => Promise<void>;
  /** Call it when the program has ended, or with an error when the connection was lost. */
  readonly close: (error?: unknown) => void;
}

export interface Connection {
  /** Sends input to the program. */
  write(data: string): unknown;
  resize(size: Size): unknown;
}
