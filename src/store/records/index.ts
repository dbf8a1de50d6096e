import type { CollectionSpec } from '../store.ts';
import { GITHUB_COLLECTIONS } from './github.ts';

/** What `import` accepts and `doctor` validates. A test fails when a collection is missing here. */
export const ALL_COLLECTIONS: readonly CollectionSpec<unknown>[] = [...GITHUB_COLLECTIONS];
