import { KeyvPostgres } from '@keyv/postgres';
import pg from 'pg';
import { type Backend, type Connection, closeUnlessConnected, keyvOver } from './backend.ts';
import { sqlTable, TABLE } from './sql-table.ts';

const QUALIFIED_TABLE = `public.${TABLE}`;

/** "rustfeat" in ASCII. Every release must use the same number. */
const ADVISORY_LOCK = 0x7275737466656174n;

// The server frees the lock of a machine that vanished after half a minute, in place of the usual two hours.
const WRITER_SESSION = `
  SET synchronous_commit = on; SET tcp_user_timeout = 30000;
  SET tcp_keepalives_idle = 15; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3`;

// Made before keyv would make it, which limits keys to 255 characters and sorts them by locale.
const CREATE_TABLE = `CREATE TABLE ${QUALIFIED_TABLE} (key text COLLATE "C" PRIMARY KEY, value text NOT NULL)`;

/** keyv's adapter on one session, in place of its process-wide pool: the lock and the writes end together. */
function adapterOn(client: pg.Client): KeyvPostgres {
  class SessionPostgres extends KeyvPostgres {
    override async connect() {
      // The adapter starts by creating its table, which exists by now, and which a reader may not do.
      return async (sql: string, values?: unknown[]) =>
        sql.startsWith('CREATE') ? [] : (await client.query(sql, values)).rows;
    }
  }
  return new SessionPostgres({ table: TABLE });
}

async function connect(url: string, signal: AbortSignal, asWriter: boolean): Promise<Connection | undefined> {
  const client = new pg.Client({
    connectionString: url,
    application_name: 'rust-feature-bot',
    keepAlive: true,
  });
  // A broken connection also fails the next query.
  client.on('error', () => {});
  const cut = (): void => void client.connection.stream.destroy();
  signal.addEventListener('abort', cut);
  const close = async (): Promise<void> => {
    const patience = setTimeout(cut, 1000);
    await client.end();
    clearTimeout(patience);
  };
  const ask = async (expression: string): Promise<unknown> =>
    (await client.query(`SELECT ${expression} AS answer`)).rows[0].answer;

  return closeUnlessConnected(close, async () => {
    await client.connect();
    await client.query(asWriter ? WRITER_SESSION : 'SET default_transaction_read_only = on');
    if (asWriter && !(await ask(`pg_try_advisory_lock(${ADVISORY_LOCK})`))) return undefined;
    if (!(await ask(`to_regclass('${QUALIFIED_TABLE}')`))) {
      if (!asWriter) return undefined;
      await client.query(CREATE_TABLE);
    }
    const adapter = adapterOn(client);
    return {
      ...sqlTable(adapter.query, QUALIFIED_TABLE, (rows) =>
        adapter.setMany(rows.map(([key, value]) => ({ key, value }))),
      ),
      keyv: keyvOver(adapter),
      keepLock: async () => void (await ask('1')),
      durabilityRisks: async () => ((await ask("current_setting('fsync')")) === 'on' ? [] : ['fsync is off']),
      close,
    };
  });
}

export function postgresBackend(url: string): Backend {
  return {
    connectReader: (signal) => connect(url, signal, false),
    connectWriter: (signal) => connect(url, signal, true),
  };
}
