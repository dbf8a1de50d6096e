import { setImmediate } from 'node:timers/promises';
import type { Catalog } from '../catalog.ts';

/** Loads and builds all that searching needs, a slice at a time, so that no question waits for it. */
export async function warmSearch(catalog: Catalog): Promise<void> {
  const [{ wordIndexOf }, { namesOf }, { findByApiPath }] = await Promise.all([
    import('./words/word-index.ts'),
    import('./names.ts'),
    import('./api-paths.ts'),
    import('./completions.ts'),
  ]);
  await wordIndexOf(catalog);
  const steps = [
    () => catalog.byName(''),
    () => catalog.byAlias(''),
    () => namesOf(catalog),
    () => catalog.sources.apiItems(),
    () => findByApiPath(catalog, 'Vec::new'),
  ];
  for (const step of steps) {
    await setImmediate();
    step();
  }
}
