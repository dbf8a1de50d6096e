import type { Catalog } from '../catalog.ts';
import type { Lookup } from '../lookup.ts';

export async function findFeatures(catalog: Catalog, text: string): Promise<Lookup> {
  const typed = text.trim();
  const feature = catalog.byId(typed) ?? catalog.byName(typed)[0] ?? catalog.byAlias(typed)[0];
  return { matches: feature ? [feature] : [], suggestions: [], by: 'name' };
}
