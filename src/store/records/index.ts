import type { CollectionSpec } from '../store.ts';
import { CATALOG_COLLECTIONS } from './catalog.ts';
import { GITHUB_COLLECTIONS } from './github.ts';
import { WATCH_COLLECTIONS } from './watch.ts';
import { ZULIP_COLLECTIONS } from './zulip.ts';

/** What `import` accepts and `doctor` validates. A test fails when a collection is missing here. */
export const ALL_COLLECTIONS: readonly CollectionSpec<unknown>[] = [
  ...CATALOG_COLLECTIONS,
  ...GITHUB_COLLECTIONS,
  ...WATCH_COLLECTIONS,
  ...ZULIP_COLLECTIONS,
];
