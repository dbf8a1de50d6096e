import type { Catalog } from '../catalog.ts';

/** Builds the indexes ahead of the first question. */
export async function warmSearch(catalog: Catalog): Promise<void> {
  catalog.byName('');
  catalog.byAlias('');
}
