import { join } from 'node:path';
import { messageOf, UsageError } from '../support/errors.ts';
import { shorten } from '../support/typed-text.ts';
import { defaultDataFolder } from './data-folder.ts';
import { readZuliprc } from './files.ts';
import { type Environment, fileLayer, type Layer, readLayers } from './layers.ts';
import { path, WrongValue } from './parsers.ts';
import { SETTING_NAMES, SETTINGS, type Setting, type SettingName, type Values } from './table.ts';

export interface Settings {
  discord: { token: string; apiUrl?: string; managePermission: Values['DISCORD_MANAGE_PERMISSION'] } | null;
  zulip: { site: string; email: string; apiKey: string; manageRole: Values['ZULIP_MANAGE_ROLE'] } | null;
  github: { token?: string; apiUrl: string };
  rustupServer: string;
  rustSrcDir?: string;
  rfcsDir?: string;
  pollCron: string;
  sourcesCron: string;
  dataDir: string;
  storeUrl: string;
  port?: number;
  host: string;
  logLevel: Values['LOG_LEVEL'];
  watchesPerChannel?: number;
  commandsPerMinute: number;
  /** Likely slips that do not stop the bot. */
  warnings: string[];
  /** Every value that must stay out of logs. */
  secrets: string[];
}

const ZULIP_LOGIN = ['ZULIP_SITE', 'ZULIP_EMAIL', 'ZULIP_API_KEY'] as const;

function lookUp(layers: Layer[], name: SettingName): { text: string; origin: string } | undefined {
  for (const { texts, origin } of layers) {
    const text = texts.get(name);
    if (text !== undefined) return { text, origin };
  }
  return undefined;
}

/** The zuliprc ranks just below the place that names it. */
async function withZuliprc(layers: Layer[], cwd: string): Promise<Layer[]> {
  const named = lookUp(layers, 'ZULIPRC');
  if (!named) return layers;
  const file = path(named.text, cwd);
  const pairs = await readZuliprc(file).catch((error: unknown) => {
    throw new UsageError(`ZULIPRC in ${named.origin}: ${messageOf(error)}`, { cause: error });
  });
  const rank = layers.findIndex(({ origin }) => origin === named.origin) + 1;
  return layers.toSpliced(rank, 0, fileLayer(file, pairs));
}

function halfZulipLogin(layers: Layer[]): string[] {
  const missing = ZULIP_LOGIN.filter((name) => !lookUp(layers, name));
  const given = (['ZULIPRC', ...ZULIP_LOGIN] as const).find((name) => lookUp(layers, name));
  if (!given || missing.length === 0) return [];
  return [
    `${given} is set in ${lookUp(layers, given)?.origin}, but the Zulip login lacks ${missing.join(' and ')}. ` +
      'Give the site, email and key, as settings or in the file that ZULIPRC names.',
  ];
}

async function parseValues(layers: Layer[], cwd: string): Promise<Values> {
  const values: Record<string, unknown> = {};
  const problems = [...layers.flatMap((layer) => layer.problems), ...halfZulipLogin(layers)];
  for (const name of SETTING_NAMES) {
    const setting: Setting<unknown> = SETTINGS[name];
    // Without PORT, a HOST is unused, and likely another program's.
    const given = name === 'HOST' && !lookUp(layers, 'PORT') ? undefined : lookUp(layers, name);
    if (!given) {
      values[name] = setting.default;
      continue;
    }
    try {
      if (/[\n\r\t\b\f]/.test(given.text)) {
        throw new WrongValue("holds a line break or a tab; put a Windows path in 'single quotes'");
      }
      if (/\$\{\w+\}|^(sqlite:\/\/)?(\$[A-Z_]+|%[A-Z_]+%)[/\\]/.test(given.text)) {
        throw new WrongValue('names another variable, which is not expanded here; write its value out');
      }
      values[name] = await setting.parse(given.text, cwd);
    } catch (error) {
      if (!(error instanceof WrongValue)) throw error;
      // A secret pasted under the wrong name is long, or sits in an address.
      const isShown = !setting.secret && !/[\w-]{20}|[@?]/.test(given.text);
      const shown = isShown ? ` It is ${JSON.stringify(shorten(given.text, 60))}.` : '';
      problems.push(`${name} in ${given.origin} ${error.message}.${shown}`);
    }
  }
  if (problems.length > 0) throw new UsageError(problems.join('\n'));
  return values as Values;
}

function secretsOf(values: Values): string[] {
  const url = values.STORE_URL?.startsWith('sqlite:') ? '' : (values.STORE_URL ?? '');
  const passwords = [/^\w+:\/\/[^:/]*:(.+)@/.exec(url)?.[1], /[?&]password=([^&]+)/.exec(url)?.[1]];
  return [values.DISCORD_TOKEN, values.ZULIP_API_KEY, values.GITHUB_TOKEN, ...passwords].filter(
    (secret) => secret !== undefined,
  );
}

/** The environment, over `.env`, over `config/settings.toml`. Rejects with a `UsageError` that lists every fault. */
export async function loadSettings({ env, cwd }: { env: Environment; cwd: string }): Promise<Settings> {
  const layers = await withZuliprc(await readLayers(env, cwd), cwd);
  const values = await parseValues(layers, cwd);
  const { DISCORD_TOKEN: token, ZULIP_SITE: site, ZULIP_EMAIL: email, ZULIP_API_KEY: apiKey } = values;
  const dataDir = values.DATA_DIR ?? defaultDataFolder(env);
  return {
    discord: token
      ? { token, apiUrl: values.DISCORD_API_URL, managePermission: values.DISCORD_MANAGE_PERMISSION }
      : null,
    zulip: site && email && apiKey ? { site, email, apiKey, manageRole: values.ZULIP_MANAGE_ROLE } : null,
    github: { token: values.GITHUB_TOKEN, apiUrl: values.GITHUB_API_URL },
    rustupServer: values.RUSTUP_DIST_SERVER,
    rustSrcDir: values.RUST_SRC_DIR,
    rfcsDir: values.RFCS_DIR,
    pollCron: values.POLL_CRON,
    sourcesCron: values.SOURCES_CRON,
    dataDir,
    storeUrl: values.STORE_URL ?? `sqlite://${join(dataDir, 'store.sqlite')}`,
    port: values.PORT,
    host: values.HOST,
    logLevel: values.LOG_LEVEL,
    watchesPerChannel: values.WATCHES_PER_CHANNEL,
    commandsPerMinute: values.COMMANDS_PER_MINUTE,
    warnings: layers.flatMap((layer) => layer.warnings),
    secrets: secretsOf(values),
  };
}
