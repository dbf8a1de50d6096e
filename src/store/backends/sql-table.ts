import { type Connection, PAGE_ROWS, type Row } from './backend.ts';

export const TABLE = 'rust_feature_bot';

type Query = (sql: string, values?: unknown[]) => Promise<{ key: string; value: string }[]>;

/** What SQLite and PostgreSQL do alike, on the table that keyv's adapter keeps. */
export function sqlTable(
  query: Query,
  table: string,
  insert: (rows: Row[]) => Promise<unknown>,
): Pick<Connection, 'page' | 'dump' | 'replace'> {
  const select = async (clauses: string, values: unknown[]): Promise<Row[]> =>
    (await query(`SELECT key, value FROM ${table} ${clauses}`, values)).map(({ key, value }) => [key, value]);
  return {
    async page(prefix, cursor) {
      // A prefix ends in a colon, and the next character is a semicolon.
      const range = [cursor ?? prefix, prefix.replace(/:$/, ';')];
      const from = cursor === undefined ? '>=' : '>';
      const rows = await select(`WHERE key ${from} $1 AND key < $2 ORDER BY key LIMIT ${PAGE_ROWS}`, range);
      return { rows, cursor: rows[PAGE_ROWS - 1]?.[0] };
    },
    dump: () => select('', []),
    // After a failure the connection is closed, which rolls back.
    async replace(rows) {
      await query('BEGIN');
      await query(`DELETE FROM ${table}`);
      for (let at = 0; at < rows.length; at += PAGE_ROWS) await insert(rows.slice(at, at + PAGE_ROWS));
      await query('COMMIT');
    },
  };
}
