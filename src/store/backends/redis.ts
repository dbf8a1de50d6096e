import { randomUUID } from 'node:crypto';
import KeyvRedis, { createClient, type RedisClientType } from '@keyv/redis';
import { type Backend, type Connection, closeUnlessConnected, keyvOver, type Row } from './backend.ts';
import { type Fenced, RELEASE_LEASE, takeLease } from './redis-lease.ts';

const PREFIX = 'rust-feature-bot:';
const SCANNED_KEYS = '2000';

const DUMP = `
  local rows = {}
  for at, key in ipairs(redis.call('KEYS', '${PREFIX}*')) do rows[at] = { key, redis.call('GET', key) } end
  return rows`;

// Redis checks for free memory only at a script's first write, so this one cannot stop halfway.
const REPLACE = `
  for _, key in ipairs(redis.call('KEYS', '${PREFIX}*')) do redis.call('DEL', key) end
  for at = 2, #ARGV, 2 do redis.call('SET', '${PREFIX}' .. ARGV[at], ARGV[at + 1]) end`;

const refuse: Fenced = () => Promise.reject(new Error('this connection only reads'));

/** keyv's adapter, with each write and the check of the lease made one atomic step. */
class FencedRedis extends KeyvRedis<string> {
  fenced = refuse;

  /** The adapter's own would reconnect unnoticed, without the lease. */
  override async getClient() {
    return this.client;
  }

  override async get<Value = string>(key: string): Promise<Value | undefined> {
    return super.get(PREFIX + key);
  }

  override async set(key: string, json: string): Promise<void> {
    await this.fenced("redis.call('SET', KEYS[2], ARGV[2])", [PREFIX + key], [json]);
  }

  override async delete(key: string): Promise<boolean> {
    return (await this.fenced("return redis.call('DEL', KEYS[2])", [PREFIX + key])) === 1;
  }
}

async function durabilityRisks(client: RedisClientType): Promise<string[]> {
  const wanted = { appendonly: 'yes', appendfsync: 'always' };
  // Hosted servers often hide their configuration.
  const config: Record<string, string> = await client.configGet('*').catch(() => ({}));
  const risks = Object.entries(wanted)
    .filter(([name, value]) => (config[name] ?? value) !== value)
    .map(([name, value]) => `${name} is ${config[name]}, and should be ${value}`);
  if (config.maxmemory !== '0' && config['maxmemory-policy']?.startsWith('allkeys')) {
    risks.push(`maxmemory-policy is ${config['maxmemory-policy']}, and should be noeviction`);
  }
  return risks;
}

const withoutPrefix = (rows: [string, string | null | undefined][]): Row[] =>
  rows.flatMap(([key, json]): Row[] => (typeof json === 'string' ? [[key.slice(PREFIX.length), json]] : []));

function connect(
  url: string,
  signal: AbortSignal,
  lease: (client: RedisClientType) => Promise<Fenced | undefined>,
): Promise<Connection | undefined> {
  const client: RedisClientType = createClient({ url, socket: { reconnectStrategy: false } });
  const adapter = new FencedRedis(client, { throwOnErrors: true });
  const keyv = keyvOver(adapter);
  const cut = (): void => void (client.isOpen && client.destroy());
  signal.addEventListener('abort', cut);
  const close = async (): Promise<void> => {
    const patience = setTimeout(cut, 1000);
    await adapter.fenced(RELEASE_LEASE).catch(() => undefined);
    clearTimeout(patience);
    cut();
  };

  return closeUnlessConnected(close, async () => {
    await client.connect();
    const fenced = await lease(client);
    if (!fenced) return undefined;
    adapter.fenced = fenced;
    return {
      keyv,
      async page(prefix, from = '0') {
        const scan = ['SCAN', from, 'MATCH', `${PREFIX}${prefix}*`, 'COUNT', SCANNED_KEYS];
        const [cursor, keys] = await client.sendCommand<[string, string[]]>(scan);
        const values = keys.length > 0 ? await client.mGet(keys) : [];
        const rows = withoutPrefix(keys.map((key, at) => [key, values[at]]));
        return { rows, cursor: cursor === '0' ? undefined : cursor };
      },
      dump: async () => withoutPrefix((await client.eval(DUMP)) as Row[]),
      replace: async (rows) => void (await fenced(REPLACE, [], rows.flat())),
      keepLock: async () => void (await fenced('')),
      durabilityRisks: () => durabilityRisks(client),
      close,
    };
  });
}

export function redisBackend(url: string): Backend {
  let lastHolder = '';
  return {
    connectReader: (signal) => connect(url, signal, async () => refuse),
    connectWriter: (signal) =>
      connect(url, signal, async (client) => {
        // A name for each connection, so that a write delayed on an old one cannot land after newer ones.
        const name = `rust-feature-bot-${randomUUID()}`;
        const fenced = await takeLease(client, name, lastHolder);
        if (fenced) lastHolder = name;
        return fenced;
      }),
  };
}
