import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ALL_COLLECTIONS } from '../../src/store/records/index.ts';
import { packagePath } from '../../src/support/package-root.ts';

it('lists every collection that a file in records/ declares, once', async () => {
  const files = readdirSync(packagePath('src', 'store', 'records'));
  const modules = await Promise.all(
    files.map((file) => import(packagePath('src', 'store', 'records', file))),
  );
  const declared = modules.flatMap(Object.values).filter((value) => value?.name && value?.schema);
  const names = (specs) => specs.map(({ name }) => name).sort();
  expect(names(ALL_COLLECTIONS)).toEqual([...new Set(names(declared))]);
  expect(new Set(declared).size).toBe(ALL_COLLECTIONS.length);
});

it('no collection is declared anywhere else', () => {
  const declaring = readdirSync(packagePath('src'), { recursive: true })
    .filter((path) => path.endsWith('.ts') && !path.startsWith('store'))
    .filter((path) =>
      /CollectionSpec<.*> =|\.collection\(\{/.test(readFileSync(packagePath('src', path), 'utf8')),
    );
  expect(declaring).toEqual([]);
});
