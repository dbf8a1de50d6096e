import type { Feature } from '../../feature/feature.ts';
import { nameKey } from '../../feature/names.ts';
import type { Catalog } from '../catalog.ts';

export interface FeatureCompletion {
  feature: Feature;
  /** What to submit: it resolves to `feature`. */
  value: string;
}

export async function completeFeatures(
  catalog: Catalog,
  typed: string,
  limit: number,
): Promise<FeatureCompletion[]> {
  const key = nameKey(typed);
  return catalog.features
    .filter((feature) => nameKey(feature.name).startsWith(key))
    .slice(0, limit)
    .map((feature) => ({
      feature,
      value: catalog.byName(feature.name)[0] === feature ? feature.name : feature.id,
    }));
}
