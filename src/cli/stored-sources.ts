import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { z } from 'zod';
import type { CatalogFiles } from '../catalog/files/catalog-files.ts';
import { SOURCES, SOURCES_KEY, type StoredSources } from '../store/records/catalog.ts';
import { type Store, StoreError } from '../store/store.ts';

/** A synced catalog's files, and what they were read from. */
export interface SyncedSources {
  files: CatalogFiles;
  revisions: StoredSources['revisions'];
}

const filesSchema = z.record(z.string().regex(/^\w[\w.-]*$/), z.string());

/** Null until the first sync. */
export async function loadSources(store: Store): Promise<SyncedSources | null> {
  const record = await store.collection(SOURCES).get(SOURCES_KEY);
  if (!record) return null;
  try {
    const json = await promisify(gunzip)(Buffer.from(record.packed, 'base64'));
    return { files: filesSchema.parse(JSON.parse(json.toString())), revisions: record.revisions };
  } catch (cause) {
    throw new StoreError('The catalog in the store is damaged. Restore a backup with "import".', { cause });
  }
}

export async function saveSources(store: Store, { files, revisions }: SyncedSources): Promise<void> {
  const packed = await promisify(gzip)(JSON.stringify(files), { level: 1 });
  await store.collection(SOURCES).set(SOURCES_KEY, { revisions, packed: packed.toString('base64') });
}
