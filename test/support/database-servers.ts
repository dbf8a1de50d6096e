import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { listenOnLoopback } from '../fakes/loopback.ts';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';
const NOBODY = 65534;

function folderHolding(program: string) {
  const debian = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : [];
  return [
    ...(process.env.PATH ?? '').split(delimiter),
    ...debian.map((version) => join(DEBIAN_POSTGRES, version, 'bin')),
  ].find((folder) => existsSync(join(folder, program)));
}

export const postgresFolder = folderHolding('initdb');
export const redisFolder = folderHolding('redis-server');

export async function freePort() {
  const server = await listenOnLoopback(() => {});
  await server.close();
  return server.port;
}

/** A server that can be stopped, and started again at the same port with the same data. */
function restartable({ folder, launch, readyText, stopSignal }) {
  let child = null;
  const server = {
    async start() {
      if (child) return;
      const starting = launch();
      child = starting;
      let output = '';
      await new Promise((resolve, reject) => {
        const listen = (chunk) => {
          output = output.slice(-2000) + chunk;
          if (output.includes(readyText)) resolve(null);
        };
        starting.stdout.on('data', listen);
        starting.stderr.on('data', listen);
        starting.on('error', reject).on('exit', () => {
          child = null;
          reject(new Error(`the database server ended:\n${output}`));
        });
      });
    },
    /** As abruptly as a crash. */
    async stop() {
      if (!child) return;
      const exited = once(child, 'exit');
      child.kill(stopSignal);
      await exited;
    },
    async remove() {
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  return server;
}

/** A private PostgreSQL on loopback, whose user `bot` needs no password. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'rust-feature-bot-postgres-'));
  // PostgreSQL refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) chownSync(folder, NOBODY, NOBODY);
  const options = { ...user, cwd: folder, env: { LC_ALL: 'C' } };
  const setUp = ['-D', 'data', '-U', 'bot', '-A', 'trust', '-E', 'UTF8', '--no-sync'];
  await promisify(execFile)(join(postgresFolder, 'initdb'), setUp, options);
  const port = await freePort();
  const flags = ['-D', 'data', '-h', '127.0.0.1', '-p', String(port), '-k', '', '-c', 'shared_buffers=16MB'];
  const server = restartable({
    folder,
    launch: () => spawn(join(postgresFolder, 'postgres'), flags, options),
    readyText: 'ready to accept connections',
    stopSignal: 'SIGQUIT',
  });
  await server.start();
  return { ...server, url: `postgres://bot@127.0.0.1:${port}` };
}

/** A private Redis on loopback, which saves every write unless `flags` say otherwise. */
export async function startRedis(...flags: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'rust-feature-bot-redis-'));
  const port = await freePort();
  const address = ['--bind', '127.0.0.1', '--port', String(port)];
  const durable = ['--dir', folder, '--save', '', '--appendonly', 'yes', '--appendfsync', 'always'];
  const server = restartable({
    folder,
    launch: () => spawn(join(redisFolder, 'redis-server'), [...address, ...durable, ...flags]),
    readyText: 'Ready to accept connections',
    stopSignal: 'SIGKILL',
  });
  await server.start();
  return { ...server, url: `redis://127.0.0.1:${port}` };
}
