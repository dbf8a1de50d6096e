import type { Catalog } from '../../catalog.ts';
import type { Lookup } from '../../lookup.ts';
import { verdictOn } from '../verdict.ts';
import { conceptsIn } from './concepts.ts';
import { isClearWinner, plausibleOf } from './confidence.ts';
import { rank } from './rank.ts';
import { wordIndexOf } from './word-index.ts';

/** With `unfinished`, the last word may be only the start of one. */
export async function findByWords(catalog: Catalog, text: string, unfinished = false): Promise<Lookup> {
  const index = await wordIndexOf(catalog);
  const concepts = conceptsIn(index, text, unfinished);
  const ranked = concepts.every(({ isLight }) => isLight) ? [] : rank(catalog, index, concepts);
  const plausible = plausibleOf(ranked, concepts);
  const features = plausible.map(({ feature }) => feature);
  return verdictOn('words', features, isClearWinner(text, concepts, plausible));
}
