import { shorten } from '../support/typed-text.ts';
import type { Row } from './backends/backend.ts';
import { type CollectionSpec, StoreError } from './store.ts';

/** PostgreSQL's index takes about 2,700 bytes. The limit is the same everywhere, so any store can be moved. */
const LONGEST_KEY_BYTES = 2000;

export interface StoredRecord {
  collection: string;
  key: string;
  json: string;
}

/** The store's own rows, such as its format. No collection can have this prefix. */
export const OWN_PREFIX = '_store:';

export function prefixOf(collection: string): string {
  if (!/^[a-z][\w./-]*$/i.test(collection)) throw new Error(`"${collection}" cannot name a collection`);
  return `${collection}:`;
}

/** JSON's escapes cover what databases refuse or mangle: NUL, and half a surrogate pair. */
export function rowKey(collection: string, key: string): string {
  return prefixOf(collection) + JSON.stringify(key).slice(1, -1);
}

export function toRow({ collection, key, json }: StoredRecord): Row {
  const row: Row = [rowKey(collection, key), json];
  if (Buffer.byteLength(row[0]) > LONGEST_KEY_BYTES) {
    throw new StoreError(`A key in "${collection}" is longer than the store’s ${LONGEST_KEY_BYTES} bytes.`);
  }
  return row;
}

export function fromRow([fullKey, json]: Row): StoredRecord {
  const colon = fullKey.indexOf(':');
  const key = fullKey.slice(colon + 1);
  return {
    collection: fullKey.slice(0, colon),
    key: key.includes('\\') ? JSON.parse(`"${key}"`) : key,
    json,
  };
}

/** The value, or what is wrong with it. */
export function validate<Value>(
  { schema }: CollectionSpec<Value>,
  json: string,
): { value: Value } | { problem: string } {
  let data: unknown;
  try {
    data = JSON.parse(json);
  } catch {
    return { problem: 'it is not JSON' };
  }
  const result = schema.safeParse(data);
  if (result.success) return { value: result.data };
  const [issue] = result.error.issues;
  return { problem: `${issue?.path.join('.') || 'its value'}: ${issue?.message}` };
}

export const nameRecord = ({ collection, key }: StoredRecord): string =>
  `record ${JSON.stringify(shorten(key, 120))} of "${shorten(collection, 60)}"`;
