import { parse } from 'smol-toml';
import { z } from 'zod';
import { readTextFile } from '../../support/decode-text.ts';
import { messageOf, UserError } from '../../support/errors.ts';
import { packagePath } from '../../support/package-root.ts';
import { idOf, type TreeFeature } from './halves.ts';
import { indexBy, unique } from './lists.ts';

const asId = (name: string): string => (name.includes(':') ? name : idOf('language', name));

function mapOf<Key, Value extends z.ZodType>(
  key: z.ZodString,
  keyOf: (written: string) => Key,
  value: Value,
) {
  return z
    .record(key, value)
    .default({})
    .transform((table) => new Map(Object.entries(table).map(([written, entry]) => [keyOf(written), entry])));
}

const byFeature = <Value extends z.ZodType>(value: Value) => mapOf(z.string(), asId, value);
const featuresByRfc = mapOf(z.string().regex(/^[1-9]\d*$/), Number, z.array(z.string().transform(asId)));

const schema = z.strictObject({
  'standalone-rfcs': z.array(z.int()).default([]),
  rfcs: featuresByRfc,
  'not-rfcs': featuresByRfc,
  editions: byFeature(z.int().min(2018)),
  successors: byFeature(z.array(z.string())),
  'working-groups': byFeature(z.string().regex(/^[\w.-]+\/[\w.-]+$/)),
  removals: byFeature(z.string().max(200)),
});

export type Corrections = z.output<typeof schema>;

export function readCorrections(path = packagePath('config', 'glossary', 'corrections.toml')): Corrections {
  const text = readTextFile(path);
  try {
    return schema.parse(parse(text));
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new UserError(`${path} has a mistake: ${cause}`, { cause: error });
  }
}

/** An entry may be about a time that this tree is not of, so each applies only where it fits. */
export function withCorrections(features: readonly TreeFeature[], corrections: Corrections): TreeFeature[] {
  const ids = new Set(features.map(({ id }) => id));
  const rfcsById = indexBy(corrections.rfcs, ([, linked]) => linked);
  return features.map((feature) => {
    const { id, kind, removal } = feature;
    const rfcs = unique([...feature.rfcs, ...(rfcsById.get(id) ?? []).map(([number]) => number)]);
    const result = {
      ...feature,
      rfcs: rfcs.filter((number) => !corrections['not-rfcs'].get(number)?.includes(id)),
      edition: feature.edition ?? (removal ? undefined : corrections.editions.get(id)),
      workingGroup: feature.workingGroup ?? corrections['working-groups'].get(id),
    };
    if (!removal) return result;
    const successors = corrections.successors.get(id)?.filter((name) => ids.has(idOf(kind, name))) ?? [];
    return {
      ...result,
      replacedBy: unique([...feature.replacedBy, ...successors]),
      removal: { ...removal, reason: corrections.removals.get(id) ?? removal.reason },
    };
  });
}
