import type { Catalog } from '../../catalog.ts';
import type { Lookup } from '../../lookup.ts';
import { verdictOn } from '../verdict.ts';
import { type Concept, conceptsIn } from './concepts.ts';
import { type Candidate, rank } from './rank.ts';
import { wordIndexOf } from './word-index.ts';

export const T = { least: 0.3, near: 0.72, coverage: 0.56, lead: 1.07 };

const OTHER_TECHNOLOGY =
  /\b(?:python|java|javascript|typescript|golang|ruby|php|perl|swift|kotlin|scala|haskell|ocaml|elixir|zig|lua|react|vue|angular|django|node|nodejs|npm|pip|maven|gradle|docker|kubernetes|sql|mysql|postgres|css|html|excel|c#)(?![\w#])/i;
const COMPARISON = /\b(?:like|style|as in|equivalent|similar|rust|from)\b/i;

function isConfident(text: string, concepts: Concept[], [best, second]: Candidate[]): boolean {
  if (!best || (second && best.score < second.score * T.lead)) return false;
  if (OTHER_TECHNOLOGY.test(text) && !COMPARISON.test(text)) return false;
  const telling = best.strengths.filter((_, at) => !concepts[at]?.isLight);
  if (telling.filter((strength) => strength > 0).length < 2) return best.naming > 0.9 && best.coverage > 0.8;
  return best.coverage >= T.coverage;
}

/** With `unfinished`, the last word may be only the start of one. */
export async function findByWords(catalog: Catalog, text: string, unfinished = false): Promise<Lookup> {
  const index = await wordIndexOf(catalog);
  const concepts = conceptsIn(index, text, unfinished);
  const ranked = concepts.every(({ isLight }) => isLight) ? [] : rank(catalog, index, concepts);
  const floor = (ranked[0]?.score ?? 0) * T.near;
  const plausible = ranked.filter(({ score, coverage }) => score >= floor && coverage >= T.least);
  return verdictOn(
    'words',
    plausible.map(({ feature }) => feature),
    isConfident(text, concepts, plausible),
  );
}
