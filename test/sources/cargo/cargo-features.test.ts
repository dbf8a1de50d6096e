import { expect, test } from 'vitest';
import { readCargo } from '../../../src/sources/cargo/cargo-features.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { cargoFiles } from '../../support/tiny-tree.ts';

const TABLES = 'src/tools/cargo/src/cargo/core/features.rs';

const files = cargoFiles({
  rows: [
    '(unstable, two_ways, "", "reference/unstable.html#profile-ways-option")',
    '(stable, early, "1.58", "reference/profiles.html#early")',
    '(removed, dropped, "1.37", "")',
  ],
  flags: ['two-ways', 'short', 'still-parsed', 'unstable-options'],
  stabilized: { 'still-parsed': '1.51', gone: '1.59.0' },
  reference: `## Profile \`ways\` option
* Original Issue: [#1](https://github.com/rust-lang/cargo/issues/1)
* Tracking Issue: [#20](https://github.com/rust-lang/cargo/issues/20)
* Tracking Rustc Issue: [rust#30](https://github.com/rust-lang/rust/issues/30)
* RFC: [#4000](https://github.com/rust-lang/rfcs/pull/4000)

\`\`\`toml
## not-a-heading
\`\`\`

## a-longer-name
* Tracking Repository: <https://github.com/rust-lang/wg-short>

Pass \`-Z short\`.

## flagless
* Tracking Issue: [#40](https://github.com/rust-lang/cargo/issues/40)

Needs \`-Z unstable-options\`.

# Stabilized and removed features

## Profile \`early\` option

It has been stabilized in the 1.59 release.

## old-option

It has been removed in 1.93.0-nightly.
`,
});

const read = (tree = files) =>
  Object.fromEntries(readCargo(scratchFolder(tree)).features.map((it) => [it.name, it]));

test('a name that is both a manifest feature and a flag is one feature, with its tracking issues', () => {
  expect(read()['two-ways']).toMatchObject({
    status: 'unstable',
    enable: ['cargo-features = ["two-ways"]', 'cargo -Z two-ways'],
    issues: [
      { repo: 'rust-lang/cargo', number: 20 },
      { repo: 'rust-lang/rust', number: 30 },
    ],
    rfcs: [4000],
    docsUrl: 'https://doc.rust-lang.org/nightly/cargo/reference/unstable.html#profile-ways-option',
  });
});

test('stabilized and removed ones have their version, the later where the reference differs', () => {
  const outcomes = Object.values(read()).filter(({ status }) => status !== 'unstable');
  expect(outcomes.map(({ name, status, version }) => `${name} ${status} ${version}`).sort()).toEqual([
    'dropped removed 1.37.0',
    'early stable 1.59.0',
    'gone stable 1.59.0',
    'old-option removed 1.93.0',
    'still-parsed stable 1.51.0',
  ]);
});

test('a section finds its flag under another heading, or is a feature of its own', () => {
  const features = read();
  expect(features.short).toMatchObject({ alias: 'a-longer-name', workingGroup: 'rust-lang/wg-short' });
  expect(features.flagless).toMatchObject({ status: 'unstable', enable: ['cargo -Z unstable-options'] });
  expect(features).not.toHaveProperty('not-a-heading');
});

test('arms with a block or with two patterns are read', () => {
  const arm = '"a" | "b" => { if x { stabilized_err(k, "1.70", WHY)? } }\n_ =>';
  const { a, b } = read({ ...files, [TABLES]: files[TABLES].replace('_ =>', arm) });
  expect([a.version, b.version]).toEqual(['1.70.0', '1.70.0']);
});

test('a cut-off table is an error that names the file, and no Cargo at all is none', () => {
  expect(() => read({ [TABLES]: files[TABLES].slice(0, 60) })).toThrow(/features\.rs is cut off/);
  expect(() => read({ [TABLES]: files[TABLES].split('unstable_cli')[0] })).toThrow(
    /no unstable_cli_options!/,
  );
  expect(readCargo(scratchFolder())).toBeNull();
});

test('the two files are also found where later versions of Cargo keep them', () => {
  const [tables, reference] = Object.values(files);
  const moved = {
    'src/tools/cargo/src/workspace/features.rs': tables,
    'src/tools/cargo/doc/book/src/reference/unstable.md': reference,
  };
  expect(read(moved)).toEqual(read());
});

test('the changelog dates a feature only by an oldest mention that introduces it', () => {
  const release = (version, ...entries) =>
    `## Cargo ${version} (2020-01-01)\n\n### Added\n\n- Added \`-Zelsewhere\`.\n\n### Nightly only\n\n- ${entries.join('\n- ')}\n\n`;
  const changelog =
    release('1.60', 'Added more to `-Z fresh`.', 'Added `-Zmended`, again.', '🔥 `hot`: warms things.') +
    release(
      '1.50',
      'Added `-Zfresh`, which is like\n  `-Z older`.',
      'Fixed `-Zmended` when a path is given.',
    );
  const flags = ['fresh', 'hot', 'mended', 'older', 'elsewhere'];
  const { features } = readCargo(
    scratchFolder({ ...cargoFiles({ flags }), 'src/tools/cargo/CHANGELOG.md': changelog }),
  );
  expect(features.filter((it) => it.introduced).map((it) => [it.name, it.introduced])).toEqual([
    ['fresh', '1.50.0'],
    ['hot', '1.60.0'],
  ]);
});

test.each(['', '# Unstable Features\n\n## List of unstable features\n\n## first\n\nIt is'])(
  'a reference that is cut off is an error that names it: %j',
  (page) => {
    const tree = scratchFolder({
      ...cargoFiles(),
      'src/tools/cargo/src/doc/src/reference/unstable.md': page,
    });
    expect(() => readCargo(tree)).toThrow(/unstable\.md is cut off/);
  },
);
