import { parse } from 'smol-toml';
import { z } from 'zod';
import type { Feature } from '../../feature/feature.ts';
import { readTextFile } from '../../support/decode-text.ts';
import { messageOf, UserError } from '../../support/errors.ts';
import { packagePath } from '../../support/package-root.ts';
import { idOf } from './halves.ts';
import { unique } from './lists.ts';

/** A table by feature, in which a bare name is a gate's. */
const byFeature = <Value extends z.ZodType>(value: Value) =>
  z
    .record(z.string(), value)
    .default({})
    .transform(
      (table) =>
        new Map(
          Object.entries(table).map(([key, entry]) => [key.includes(':') ? key : `gate:${key}`, entry]),
        ),
    );

const rfcNumbers = z.array(z.int().positive());

const schema = z.strictObject({
  rfcs: byFeature(rfcNumbers),
  'not-rfcs': byFeature(rfcNumbers),
  editions: byFeature(z.int().min(2018)),
  successors: byFeature(z.array(z.string())),
  parts: byFeature(z.array(z.string())),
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
export function corrected<Known extends Feature>(
  feature: Known,
  corrections: Corrections,
  ids: ReadonlySet<string>,
): Known {
  const { id, kind, removal } = feature;
  const present = (names: string[] = []) => names.filter((name) => ids.has(idOf(kind, name)));
  const parts = present(corrections.parts.get(id)).map((name) => ({
    id: idOf(kind, name),
    relation: 'part',
  }));
  const result = {
    ...feature,
    edition: feature.edition ?? corrections.editions.get(id),
    workingGroup: feature.workingGroup ?? corrections['working-groups'].get(id),
    relatives: parts.length > 0 ? [...parts, ...(feature.relatives ?? [])] : feature.relatives,
  };
  if (!removal) return result;
  return {
    ...result,
    replacedBy: unique([...feature.replacedBy, ...present(corrections.successors.get(id))]),
    removal: { ...removal, reason: corrections.removals.get(id) ?? removal.reason },
  };
}
