import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { packagePath } from '../src/support/package-root.ts';

const BASE = ['src/support', 'src/feature'];
const CHAT = [...BASE, 'src/store/store.ts', 'src/store/records', 'src/catalog', 'src/cards', 'src/watch'];
/** An adapter knows cards, channels and the router, and no Rust. */
const ADAPTER = [
  'src/support',
  'src/cards/card.ts',
  'src/cards/chart',
  'src/watch/channel.ts',
  'src/watch/courier.ts',
  'src/chat/*',
];

/** What each part may import besides itself; the first that matches a file counts. `*` is a folder's own files. */
const MAY_IMPORT = {
  'src/support': [],
  'src/feature': [],
  'src/settings': ['src/support'],
  'src/store': [...BASE, 'src/cards/card.ts', 'src/watch/channel.ts'],
  'src/sources': [...BASE, 'src/store/store.ts', 'src/store/records'],
  'src/catalog': [...BASE, 'src/sources', 'src/store/records'],
  'src/cards': [...BASE, 'src/catalog'],
  'src/watch': [...BASE, 'src/store/store.ts', 'src/store/records', 'src/catalog', 'src/cards'],
  'src/chat/discord': ADAPTER,
  'src/chat/zulip': [...ADAPTER, 'src/store/store.ts', 'src/store/records/zulip.ts'],
  'src/chat/terminal': ADAPTER,
  'src/chat/*': CHAT,
  commands: [...CHAT, 'src/chat/*'],
  'src/ops': [...BASE, 'src/settings', 'src/store', 'src/catalog', 'src/cards', 'src/chat/*'],
  'src/cli': ['src', 'commands'],
};

/** The one part that may know each outside service's library. */
const PACKAGE_HOMES = {
  'discord.js': 'src/chat/discord',
  'zulip-js': 'src/chat/zulip',
  '@octokit/': 'src/sources/github',
  keyv: 'src/store',
  '@keyv/': 'src/store',
};

const isIn = (path, part) =>
  part.endsWith('/*') ? posix.dirname(path) === part.slice(0, -2) : `${path}/`.startsWith(`${part}/`);

const imports = ['src', 'commands']
  .flatMap((top) =>
    readdirSync(packagePath(top), { recursive: true }).map((path) => `${top}/${path.replaceAll('\\', '/')}`),
  )
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) =>
    ts
      .preProcessFile(readFileSync(packagePath(file), 'utf8'))
      .importedFiles.map(({ fileName }) => ({ file, name: fileName })),
  );

function isAllowed({ file, name }) {
  const part = Object.keys(MAY_IMPORT).find((each) => isIn(file, each));
  if (name.startsWith('.'))
    return [part, ...MAY_IMPORT[part]].some((each) => isIn(posix.join(posix.dirname(file), name), each));
  const home = Object.entries(PACKAGE_HOMES).find(([prefix]) => name.startsWith(prefix))?.[1];
  return part !== 'src/feature' && (home === undefined || isIn(file, home));
}

test('imports point only in the allowed directions', () => {
  expect(imports.length).toBeGreaterThan(500);
  expect(imports.filter((each) => !isAllowed(each)).map(({ file, name }) => `${file} -> ${name}`)).toEqual(
    [],
  );
});

test.each([
  ['src/feature/x.ts', 'node:fs'],
  ['src/feature/x.ts', '../catalog/catalog.ts'],
  ['commands/x.ts', '../src/chat/discord/adapter.ts'],
  ['commands/x.ts', 'discord.js'],
  ['src/chat/zulip/x.ts', '../../feature/feature.ts'],
  ['src/watch/x.ts', '../cli/core.ts'],
])('%s may not import %s', (file, name) => {
  expect(isAllowed({ file, name })).toBe(false);
});

test('the packages that the source imports are exactly the declared dependencies', () => {
  const { dependencies } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const used = imports
    .filter(({ name }) => !/^(?:\.|node:)/.test(name))
    .map(({ name }) => /^(?:@[^/]+\/)?[^/]+/.exec(name)[0]);
  // The font is found by its path, and `mdast` is only types.
  const expected = new Set([...used, 'dejavu-fonts-ttf'].filter((name) => name !== 'mdast'));
  expect(new Set(Object.keys(dependencies))).toEqual(expected);
});
