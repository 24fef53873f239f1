import { messages, types } from '@electric-sql/pglite';
import type { Row } from '../connection.js';
import { formatNotice } from './notice.js';
import { spelledOut, type Table } from './table.js';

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
  types.CID,
];

/** What psql shows for the replies to one statement: texts and tables, in order. */
export function* outputOf(
  replies: readonly messages.BackendMessage[],
  sql: string,
): Generator<string | Table> {
  const decoder = new TextDecoder();
  let table: (Table & { rows: Row[] }) | undefined;
  let hasCopiedOut = false;
  for (const reply of replies) {
    if (reply instanceof messages.RowDescriptionMessage) {
      table = {
        columns: reply.fields.map(({ name, dataTypeID }) => ({
          name,
          isNumeric: NUMERIC.includes(dataTypeID),
        })),
        rows: [],
      };
    } else if (reply instanceof messages.DataRowMessage) table?.rows.push(reply.fields);
    else if (reply instanceof messages.CopyDataMessage)
      yield spelledOut(decoder.decode(reply.chunk, { stream: true }));
    else if (reply.name === 'copyOutResponse') hasCopiedOut = true;
    else if (reply instanceof messages.CommandCompleteMessage) {
      if (table) yield table;
      if (table ? /^(?:INSERT|UPDATE|DELETE|MERGE)/.test(reply.text) : !hasCopiedOut) yield `${reply.text}\n`;
    } else if (reply instanceof messages.NoticeMessage || reply instanceof messages.DatabaseError)
      yield formatNotice(reply, sql);
    else if (reply instanceof messages.NotificationResponseMessage) {
      const payload = reply.payload && ` with payload "${reply.payload}"`;
      yield spelledOut(`Asynchronous notification "${reply.channel}"${payload} received.\n`);
    }
  }
}
