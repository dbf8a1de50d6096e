import type { RedisClientType } from '@keyv/redis';

const LEASE_KEY = 'rust-feature-bot.lease';
const LEASE_MS = 30_000;

const TAKE = `
  local holder = redis.call('GET', KEYS[1])
  if holder and holder ~= ARGV[2] then return holder end
  redis.call('SET', KEYS[1], ARGV[1], 'PX', ${LEASE_MS})
  return ARGV[1]`;

const FENCE = `
  if redis.call('GET', KEYS[1]) ~= ARGV[1] then return redis.error_reply('ERR the lease has ended') end
  redis.call('PEXPIRE', KEYS[1], ${LEASE_MS})`;

/** Runs a Lua script only while the lease is ours, and extends the lease. Its own KEYS and ARGV start at 2. */
export type Fenced = (script: string, keys?: string[], values?: string[]) => Promise<unknown>;

/** Whether the holder's connection is gone. Where the server will not say, its lease has to run out. */
async function hasLeft(client: RedisClientType, holder: string, ownName: string): Promise<boolean> {
  const clients = String(await client.sendCommand(['CLIENT', 'LIST']).catch(() => ''));
  return clients.includes(ownName) && !clients.includes(holder);
}

/** Undefined while another process holds the lease. `formerName` is this process's last connection. */
export async function takeLease(
  client: RedisClientType,
  name: string,
  formerName: string,
): Promise<Fenced | undefined> {
  const takeFrom = async (holder: string): Promise<string> =>
    String(await client.eval(TAKE, { keys: [LEASE_KEY], arguments: [name, holder] }));
  // A server that refuses names also keeps its list of clients to itself.
  await client.clientSetName(name).catch(() => undefined);
  let holder = await takeFrom(formerName);
  if (holder !== name && (await hasLeft(client, holder, name))) holder = await takeFrom(holder);
  if (holder !== name) return undefined;
  return (script, keys = [], values = []) =>
    client.eval(`${FENCE}\n${script}`, { keys: [LEASE_KEY, ...keys], arguments: [name, ...values] });
}

export const RELEASE_LEASE = "redis.call('DEL', KEYS[1])";
