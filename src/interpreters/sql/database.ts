import { messages, PGlite, protocol } from '@electric-sql/pglite';
import { toError } from '../../common/errors.js';
import type { Row } from './connection.js';
import type { MirroredFS } from './mirror.js';

/** PostgreSQL can no longer be used. */
export class Crash extends Error {}

/** The WebAssembly stack ends long before PostgreSQL's default limit, and PGlite does not survive that. */
const MAX_STACK_DEPTH = '160kB';

/** One session, over the wire protocol, which gives each value as PostgreSQL itself prints it. */
export class Database {
  /** `I` when idle, `T` in a transaction, `E` in one that has failed. */
  status = 'I';
  readonly #server: PGlite;

  private constructor(server: PGlite) {
    this.#server = server;
  }

  static async open(fs: MirroredFS): Promise<Database> {
    try {
      const server = await PGlite.create({
        fs,
        // A whole segment of the log is saved after each commit.
        initDbStartParams: ['--wal-segsize=1'],
        startParams: [...PGlite.defaultStartParams, '-c', `max_stack_depth=${MAX_STACK_DEPTH}`],
      });
      return new Database(server);
    } catch (error) {
      const stored = fs.storedVersion ? ` The stored database is one of PostgreSQL ${fs.storedVersion}.` : '';
      throw new Error(toError(error).message + stored, { cause: error });
    }
  }

  /** `input` is the data for `copy … from stdin`. */
  async execute(sql: string, input?: string): Promise<messages.BackendMessage[]> {
    const { serialize } = protocol;
    // PGlite cannot wait for data. Outside a copy, PostgreSQL ignores these messages.
    const copy =
      input === undefined
        ? [serialize.copyFail('no data was given')]
        : [serialize.copyData(new TextEncoder().encode(input).buffer), serialize.copyDone()];
    const request = concatenate([serialize.query(sql), ...copy]);
    const replies = await this.#server.execProtocolStream(request, { throwOnError: false, syncToFs: false });

    const fatal = replies.find(
      (reply) => reply instanceof messages.DatabaseError && reply.severity !== 'ERROR',
    );
    if (fatal instanceof messages.DatabaseError) throw new Crash(fatal.message);
    const ready = replies.findLast((reply) => reply instanceof messages.ReadyForQueryMessage);
    const hasEnded = replies.some(({ name }) => ['commandComplete', 'error', 'emptyQuery'].includes(name));
    // PGlite hides the exception, and answers nothing from then on.
    if (!ready || !hasEnded) throw new Crash('it ran out of stack or memory');
    this.status = ready.status;
    return replies;
  }

  /** The rows of one of our own queries. Throws PostgreSQL's error. */
  async query(sql: string): Promise<Row[]> {
    const replies = await this.execute(sql);
    const error = replies.find((reply) => reply instanceof messages.DatabaseError);
    if (error) throw error;
    return replies.flatMap((reply) => (reply instanceof messages.DataRowMessage ? [reply.fields] : []));
  }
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
