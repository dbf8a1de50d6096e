import type { StoredRecord } from './rows.ts';
import { type Store, StoreError } from './store.ts';

const refuse = (): Promise<never> => Promise.reject(new StoreError('These records cannot be changed.'));

/** Records that have passed `auditRecords`, as a store that can be read. */
export function viewOf(records: readonly StoredRecord[]): Store {
  return {
    writable: false,
    close: async () => {},
    collection({ name, schema }) {
      const own = records.filter(({ collection }) => collection === name);
      return {
        async get(key) {
          const record = own.find((each) => each.key === key);
          return record && schema.parse(JSON.parse(record.json));
        },
        async *entries() {
          for (const { key, json } of own) yield [key, schema.parse(JSON.parse(json))];
        },
        set: refuse,
        delete: refuse,
      };
    },
  };
}
