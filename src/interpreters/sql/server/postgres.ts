import { messages, protocol, type PGlite } from '@electric-sql/pglite';
import { toError } from '../../../common/errors.js';
import type { Row } from '../connection.js';
import type { DataFolder } from './data-folder.js';
import type { Runtime } from './runtime.js';

const { serialize } = protocol;

/** PostgreSQL can no longer be used. */
export class Crash extends Error {}

/** One running PostgreSQL and its session, over the wire protocol, which gives each value as PostgreSQL prints it. */
export class Postgres {
  /** `I` when idle, `T` in a transaction, `E` in one that has failed. */
  status = 'I';
  readonly runtime: Runtime;
  readonly folder: DataFolder;
  readonly #server: PGlite;

  constructor(server: PGlite, runtime: Runtime, folder: DataFolder) {
    this.#server = server;
    this.runtime = runtime;
    this.folder = folder;
  }

  /**
   * Runs the user's statements. `input` is the data for `copy … from stdin`. Throws a `Crash` if PostgreSQL does not
   * survive them.
   */
  execute(
    sql: string,
    input: string | undefined,
    isCancelled: () => boolean,
  ): Promise<messages.BackendMessage[]> {
    // PGlite cannot wait for data. Outside a copy, PostgreSQL ignores these messages.
    const copy =
      input === undefined
        ? [serialize.copyFail('no data was given')]
        : [serialize.copyData(new TextEncoder().encode(input).buffer), serialize.copyDone()];
    return this.runtime.withSignals(isCancelled, () => this.#send([serialize.query(sql), ...copy]));
  }

  /** The rows of our own statements, which no timeout ends. Throws PostgreSQL's error. */
  async query(sql: string): Promise<Row[]> {
    return rowsOf(await this.#send([serialize.query(sql)]));
  }

  /** Like `query`, but refuses a text with several statements. */
  async queryOne(sql: string): Promise<Row[]> {
    const { parse, bind, execute, sync } = serialize;
    return rowsOf(await this.#send([parse({ text: sql }), bind(), execute(), sync()]));
  }

  /** Leaves the session in a failed transaction, which refuses every statement until `rollback`. */
  async beginFailed(): Promise<void> {
    await this.#send([serialize.query('begin; select 1 / 0')]);
  }

  /** Runs our own statements so that they leave no mark on the user's transaction. */
  async aside<Result>(work: () => Promise<Result>): Promise<Result> {
    const { status } = this;
    if (status !== 'I') await this.query(status === 'T' ? 'savepoint aside' : 'rollback');
    const result = await work();
    if (status === 'T') await this.query('rollback to aside; release aside');
    if (status === 'E') await this.beginFailed();
    return result;
  }

  /** PostgreSQL does all its work before this returns. */
  async #send(request: readonly Uint8Array[]): Promise<messages.BackendMessage[]> {
    const replies: messages.BackendMessage[] = [];
    const parser = new protocol.Parser();
    const onRawData = (bytes: Uint8Array): void => parser.parse(bytes, (reply) => replies.push(reply));
    try {
      await this.#server.execProtocolRawStream(concatenate(request), { onRawData, syncToFs: false });
    } catch (error) {
      const fatal = replies.filter(isError).find(({ severity }) => severity !== 'ERROR');
      throw new Crash(fatal?.message ?? reasonOf(error), { cause: error });
    }
    const ready = replies.findLast((reply) => reply instanceof messages.ReadyForQueryMessage);
    if (!ready) throw new Crash('it gave no answer');
    this.status = ready.status;
    return replies;
  }
}

export const isError = (reply: messages.BackendMessage): reply is messages.DatabaseError =>
  reply instanceof messages.DatabaseError;

function reasonOf(error: unknown): string {
  const { message } = toError(error);
  return /call stack|recursion/i.test(message) ? 'it ran out of stack' : `it crashed (${message})`;
}

export function rowsOf(replies: readonly messages.BackendMessage[]): Row[] {
  const error = replies.find(isError);
  if (error) throw error;
  return replies.flatMap((reply) => (reply instanceof messages.DataRowMessage ? [reply.fields] : []));
}

function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
