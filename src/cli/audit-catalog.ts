import { unpackCatalog } from '../catalog/files/catalog-files.ts';
import type { StoredRecord } from '../store/rows.ts';
import { viewOf } from '../store/view.ts';
import { messageOf } from '../support/errors.ts';
import { loadSources } from './stored-sources.ts';

/** The catalog is packed inside its record, so the record's schema cannot tell whether it will open. */
export async function auditCatalog(records: readonly StoredRecord[]): Promise<string | undefined> {
  try {
    const synced = await loadSources(viewOf(records));
    if (synced) unpackCatalog((name) => synced.files[name] ?? '');
    return undefined;
  } catch (error) {
    const reason = error instanceof Error && error.cause ? error.cause : error;
    return `the catalog in "sources" cannot be unpacked (${messageOf(reason).split('\n')[0]})`;
  }
}
