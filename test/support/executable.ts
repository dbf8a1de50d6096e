// Runs the built executable, with nothing of the developer's own settings and no address off this machine.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { packagePath } from '../../src/support/package-root.ts';

/** A port on which nothing listens. */
const NOWHERE = 'http://127.0.0.1:1';

export const offlineEnv = (dataDir: string) => ({
  PATH: process.env.PATH,
  DATA_DIR: dataDir,
  DISCORD_API_URL: NOWHERE,
  GITHUB_API_URL: NOWHERE,
  RUSTUP_DIST_SERVER: NOWHERE,
});

export function startExecutable(args: string[], env, input: string | Uint8Array = '') {
  const child = spawn(process.execPath, [packagePath('dist', 'main.js'), ...args], {
    env,
    cwd: env.DATA_DIR,
  });
  const run = { child, stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      run[stream] += text;
    });
  }
  child.stdin.on('error', () => {}).end(input);
  const ended = once(child, 'close').then(([status]) => ({ status, stdout: run.stdout, stderr: run.stderr }));
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return ended;
  };
  return Object.assign(run, { ended, stop });
}

export const runExecutable = (args: string[], env, input?: string | Uint8Array) =>
  startExecutable(args, env, input).ended;

export async function askJson(question: string, env) {
  const { stdout, status } = await runExecutable(['ask', '--json', question], env);
  return { ...JSON.parse(stdout), status };
}

export async function waitUntil(what: string, condition: () => unknown, patienceMs = 60_000) {
  for (const giveUpAt = performance.now() + patienceMs; !(await condition()); await delay(20)) {
    if (performance.now() > giveUpAt) throw new Error(`gave up waiting for ${what}`);
  }
}
