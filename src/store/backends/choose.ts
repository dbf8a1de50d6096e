import { StoreError } from '../store.ts';
import type { Backend } from './backend.ts';

/** Loads the one driver that the URL asks for. */
export async function chooseBackend(url: string): Promise<Backend> {
  if (/^postgres(ql)?:/.test(url)) return (await import('./postgres.ts')).postgresBackend(url);
  if (/^rediss?:/.test(url)) return (await import('./redis.ts')).redisBackend(url);
  if (!url.startsWith('sqlite://')) throw new StoreError('STORE_URL names no store that the bot knows.');
  const { sqliteBackend } = await import('./sqlite.ts').catch((cause: unknown) => {
    throw new StoreError(
      'The SQLite driver is not built, as happens when npm skips install scripts. ' +
        'Run "npm rebuild sqlite3 --ignore-scripts=false" in the folder where rust-feature-bot is installed.',
      { cause },
    );
  });
  return sqliteBackend(url.slice('sqlite://'.length));
}
