import type { Catalog } from '../catalog/catalog.ts';
import type { Feature } from '../feature/feature.ts';

/** Every feature that took a removed one's place, directly or in turn. `stopsAt` cuts a chain short. */
function heirsOf(
  feature: Feature,
  catalog: Catalog,
  stopsAt: (removed: Feature) => boolean = () => false,
): Feature[] {
  const reached = new Set([feature]);
  for (const next of reached) {
    if (next.stage !== 'removed' || stopsAt(next)) continue;
    for (const successor of catalog.successorsOf(next)) reached.add(successor);
  }
  return [...reached].slice(1);
}

/** Where a watch on this feature leads today: to itself, or to the ends of its renames and merges. */
export function followed(feature: Feature, catalog: Catalog): Feature[] {
  const ends = heirsOf(feature, catalog).filter(
    (heir) => heir.stage !== 'removed' || catalog.successorsOf(heir).length === 0,
  );
  return ends.length > 0 ? ends : [feature];
}

/** For each feature, the removed ones whose place it took. */
export function predecessorsIn(
  catalog: Catalog,
  stopsAt?: (removed: Feature) => boolean,
): Map<string, Feature[]> {
  const predecessors = new Map<string, Feature[]>();
  for (const feature of catalog.features) {
    if (feature.stage !== 'removed') continue;
    for (const { id } of heirsOf(feature, catalog, stopsAt)) {
      predecessors.set(id, [...(predecessors.get(id) ?? []), feature]);
    }
  }
  return predecessors;
}
