import * as parsers from './parsers.ts';

export interface Setting<Value> {
  parse: parsers.Parser<Value>;
  default?: Value;
  /** Its value is never shown, not even when it is wrong. */
  secret?: true;
}

const discordPermission = parsers.oneOf(
  'everyone',
  'Administrator',
  'ManageGuild',
  'ManageChannels',
  'ManageRoles',
  'ManageWebhooks',
  'ManageThreads',
  'ManageMessages',
  'ManageEvents',
  'ModerateMembers',
  'KickMembers',
  'BanMembers',
  'MentionEveryone',
  'SendMessages',
);

/** Every setting. A test checks docs/settings.md and the example files against this table. */
export const SETTINGS = {
  DISCORD_TOKEN: { parse: parsers.botToken, secret: true },
  DISCORD_API_URL: { parse: parsers.webAddress },
  DISCORD_MANAGE_PERMISSION: { parse: discordPermission, default: 'ManageChannels' },
  ZULIPRC: { parse: parsers.path },
  ZULIP_SITE: { parse: parsers.zulipSite },
  ZULIP_EMAIL: { parse: parsers.email },
  ZULIP_API_KEY: { parse: parsers.credential, secret: true },
  ZULIP_MANAGE_ROLE: {
    parse: parsers.oneOf('owner', 'admin', 'moderator', 'member', 'guest'),
    default: 'member',
  },
  GITHUB_TOKEN: { parse: parsers.credential, secret: true },
  GITHUB_API_URL: { parse: parsers.webAddress, default: 'https://api.github.com' },
  RUSTUP_DIST_SERVER: { parse: parsers.webAddress, default: 'https://static.rust-lang.org' },
  RUST_SRC_DIR: { parse: parsers.path },
  RFCS_DIR: { parse: parsers.path },
  POLL_CRON: { parse: parsers.cron, default: '*/2 * * * *' },
  SOURCES_CRON: { parse: parsers.cron, default: '17 * * * *' },
  DATA_DIR: { parse: parsers.path },
  STORE_URL: { parse: parsers.storeUrl, secret: true },
  PORT: { parse: parsers.wholeNumber(0, 65_535) },
  HOST: { parse: parsers.hostName, default: '127.0.0.1' },
  LOG_LEVEL: { parse: parsers.oneOf('debug', 'info', 'warn', 'error', 'silent'), default: 'info' },
  WATCHES_PER_CHANNEL: { parse: parsers.wholeNumber(1, 100_000) },
  COMMANDS_PER_MINUTE: { parse: parsers.wholeNumber(1, 1_000_000), default: 60 },
} satisfies Record<string, Setting<unknown>>;

type Table = typeof SETTINGS;
export type SettingName = keyof Table;

export type Values = {
  [Name in SettingName]:
    | Awaited<ReturnType<Table[Name]['parse']>>
    | (Table[Name] extends { default: unknown } ? never : undefined);
};

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

export const isSettingName = (name: string): name is SettingName => Object.hasOwn(SETTINGS, name);
