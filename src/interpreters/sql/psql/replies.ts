/** The server's messages, gathered into what psql deals with. */
import { messages, types } from '@electric-sql/pglite';
import type { Row } from '../connection.js';
import type { Notice } from './notice.js';
import type { Table } from './table.js';

export interface Result {
  readonly type: 'result';
  /** Such as `INSERT 0 1`. */
  readonly tag: string;
  readonly table: Table | undefined;
  /** True for `copy … to stdout`. */
  readonly isCopyOut: boolean;
}

export type Reply =
  | Result
  | { readonly type: 'notice' | 'error'; readonly notice: Notice }
  /** The data of a `copy`, or a notification. */
  | { readonly type: 'text'; text: string };

const XID8 = 5069;
const NUMERIC: readonly number[] = [
  types.INT2,
  types.INT4,
  types.INT8,
  types.FLOAT4,
  types.FLOAT8,
  types.NUMERIC,
  types.MONEY,
  types.OID,
  types.XID,
  XID8,
  types.CID,
];

/** An error as plain data: a clone of an `Error` keeps only its message. */
export function noticeOf(error: messages.DatabaseError): Notice {
  return { ...Object.fromEntries(Object.entries(error)), message: error.message };
}

export function repliesOf(received: readonly messages.BackendMessage[]): Reply[] {
  const replies: Reply[] = [];
  const decoder = new TextDecoder();
  let table: (Table & { rows: Row[] }) | undefined;
  let copied: Extract<Reply, { type: 'text' }> | undefined;
  for (const message of received) {
    if (message instanceof messages.RowDescriptionMessage) {
      const columns = message.fields.map(({ name, dataTypeID }) => ({
        name,
        isNumeric: NUMERIC.includes(dataTypeID),
      }));
      table = { columns, rows: [] };
    } else if (message instanceof messages.DataRowMessage) table?.rows.push(message.fields);
    else if (message.name === 'copyOutResponse') replies.push((copied = { type: 'text', text: '' }));
    else if (message instanceof messages.CopyDataMessage && copied)
      copied.text += decoder.decode(message.chunk, { stream: true });
    else if (message instanceof messages.CommandCompleteMessage) {
      replies.push({ type: 'result', tag: message.text, table, isCopyOut: copied !== undefined });
      table = copied = undefined;
    } else if (message instanceof messages.NoticeMessage) replies.push({ type: 'notice', notice: message });
    else if (message instanceof messages.DatabaseError)
      replies.push({ type: 'error', notice: noticeOf(message) });
    else if (message instanceof messages.NotificationResponseMessage) {
      const payload = message.payload && ` with payload "${message.payload}"`;
      const sender = `server process with PID ${message.processId}`;
      replies.push({
        type: 'text',
        text: `Asynchronous notification "${message.channel}"${payload} received from ${sender}.\n`,
      });
    }
  }
  return replies;
}

export const errorIn = (replies: readonly Reply[]): Notice | undefined =>
  replies.flatMap((reply) => (reply.type === 'error' ? reply.notice : []))[0];

export const lastResultIn = (replies: readonly Reply[]): Result | undefined =>
  replies.findLast((reply) => reply.type === 'result');
