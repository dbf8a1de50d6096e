import { nameRecord, type StoredRecord, validate } from './rows.ts';
import type { CollectionSpec } from './store.ts';

export type Collections = readonly CollectionSpec<unknown>[];

const PROBLEMS_SHOWN = 3;

/** What is wrong with these records, in one sentence; undefined when every one can be read. */
export function auditRecords(records: readonly StoredRecord[], collections: Collections): string | undefined {
  const specs = new Map(collections.map((spec) => [spec.name, spec]));
  const seen = new Set<string>();
  const problems = records.flatMap((record) => {
    const spec = specs.get(record.collection);
    if (!spec) return `${nameRecord(record)} is in a collection that this release does not know`;
    const identity = `${record.collection}:${record.key}`;
    if (seen.has(identity)) return `${nameRecord(record)} appears twice`;
    seen.add(identity);
    const result = validate(spec, record.json);
    return 'problem' in result ? `${nameRecord(record)} is not valid (${result.problem})` : [];
  });
  if (problems.length === 0) return undefined;
  const more = problems.length - PROBLEMS_SHOWN;
  return problems.slice(0, PROBLEMS_SHOWN).join('; ') + (more > 0 ? `; and ${more} more` : '');
}

export const countRecords = (count: number): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? 'record' : 'records'}`;
