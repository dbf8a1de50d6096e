import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type { Environment } from './layers.ts';

/** Where this system keeps a user's data, so that an upgrade of the package never touches it. */
export function defaultDataFolder(env: Environment, platform: NodeJS.Platform = process.platform): string {
  return join(userDataFolder(env, platform), 'rust-feature-bot');
}

function userDataFolder(env: Environment, platform: NodeJS.Platform): string {
  if (env.XDG_DATA_HOME && isAbsolute(env.XDG_DATA_HOME)) return env.XDG_DATA_HOME;
  if (platform === 'win32') return env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local');
  const home = env.HOME || homedir();
  return platform === 'darwin' ? join(home, 'Library', 'Application Support') : join(home, '.local', 'share');
}
