import { StoreError } from '../../src/store/store.ts';

/** A `Store` that, like the real ones, keeps JSON and validates what it reads. Set `failing` to break it. */
export function aMemoryStore(records = new Map<string, string>()) {
  const store = {
    records,
    writable: true,
    failing: false,
    close: async () => {},
    collection({ name, schema }) {
      const prefix = `${name}:`;
      const reach = async () => {
        if (store.failing) throw new StoreError('The store is not answering.', { cause: new Error('down') });
      };
      return {
        async get(key) {
          await reach();
          const json = records.get(prefix + key);
          return json === undefined ? undefined : schema.parse(JSON.parse(json));
        },
        async set(key, value) {
          await reach();
          records.set(prefix + key, JSON.stringify(value));
        },
        async delete(key) {
          await reach();
          records.delete(prefix + key);
        },
        async *entries() {
          await reach();
          for (const [key, json] of [...records]) {
            if (key.startsWith(prefix)) yield [key.slice(prefix.length), schema.parse(JSON.parse(json))];
          }
        },
      };
    },
  };
  return store;
}
