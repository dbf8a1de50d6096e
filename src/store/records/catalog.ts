import { z } from 'zod';
import type { CollectionSpec } from '../store.ts';

const storedSources = z.object({
  /** What each half was read from, so that the same sources are not scanned twice. */
  revisions: z.object({ rust: z.string().optional(), rfcs: z.string().optional() }),
  /** The catalog's files as gzipped JSON in base64. One record, so that it is replaced whole or not at all. */
  packed: z.base64(),
});

export type StoredSources = z.infer<typeof storedSources>;

export const SOURCES: CollectionSpec<StoredSources> = { name: 'sources', schema: storedSources };
export const SOURCES_KEY = 'current';

export const CATALOG_COLLECTIONS = [SOURCES];
