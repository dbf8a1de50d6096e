import { prominenceOf } from '../prominence.ts';
import type { Concept } from './concepts.ts';
import { NAMED } from './document.ts';
import type { Candidate } from './rank.ts';

/** A match scores this many times its runner-up. */
const LEAD = 1.06;
const WIDE_LEAD = 1.15;
/** The prominence up to which a feature is a match only if the question all but names it. */
const OBSCURE = 0.4;
/** A suggestion scores at least this share of the best. */
const NEAR = 0.72;
/** A shorter word alone is too often plain English: `sort`, `warning`, `contract`. */
const SHORTEST_SURE_WORD = 9;

const OTHER_TECHNOLOGY =
  /\b(?:python|java|javascript|typescript|golang|ruby|php|perl|swift|kotlin|scala|haskell|ocaml|elixir|zig|lua|react|vue|angular|django|nodejs|npm|pip|maven|gradle|docker|kubernetes|sql|mysql|postgres|css|excel|c#)(?![\w#])/i;
const COMPARISON = /\b(?:like|style|as in|equivalent|similar|rust|from)\b|'s\b/i;

const isAboutOtherTechnology = (text: string): boolean =>
  OTHER_TECHNOLOGY.test(text) && !COMPARISON.test(text);

/** The concepts that tell something and that the candidate has. */
const sharedWith = ({ strengths }: Candidate, concepts: Concept[]): Concept[] =>
  concepts.filter(({ isLight }, at) => !isLight && (strengths[at] ?? 0) > 0);

/** The candidates that are worth showing. */
export function plausibleOf(ranked: Candidate[], concepts: Concept[]): Candidate[] {
  const floor = (ranked[0]?.score ?? 0) * NEAR;
  // One shared word means little when the rest of the question is in no text about Rust.
  const least = concepts.some(({ spelling }) => spelling !== 'known') ? 0.55 : 0.3;
  return ranked.filter((candidate) => {
    const { score, coverage, evidence, naming } = candidate;
    const shared = sharedWith(candidate, concepts).length;
    return (
      score >= floor &&
      (shared > 1 ? coverage >= 0.3 || evidence >= 5 : coverage >= (naming >= 0.6 ? 0.3 : least))
    );
  });
}

/** The fewer words the question and the feature share, the more exactly they must agree. */
function fitsWell(best: Candidate, concepts: Concept[], isUnrivalled: boolean): boolean {
  const { coverage, evidence, naming, order, strengths } = best;
  const shared = sharedWith(best, concepts);
  if (prominenceOf(best.feature) <= OBSCURE && naming < 0.5 && coverage < 0.85) return false;
  if (shared.length >= 3) return coverage >= 0.55 || (coverage >= 0.4 && evidence >= 8 && naming >= 0.4);
  if (shared.length === 2) {
    if (shared.some(({ spelling }) => spelling === 'corrected')) return coverage >= 0.7 && naming >= 0.55;
    if (naming >= 0.65) return coverage >= 0.5;
    if (isUnrivalled && coverage >= 0.8 && naming >= 0.2) return true;
    return order > 0 || naming >= 0.45 ? coverage >= 0.62 : coverage >= 0.9;
  }
  const [{ word = '', spelling = '' } = {}] = shared;
  const inName = strengths.filter((strength) => strength >= NAMED).length;
  const isDistinctive = inName > 1 || (spelling === 'known' && word.length >= SHORTEST_SURE_WORD);
  return isDistinctive && naming >= 0.65 && coverage >= 0.7;
}

export function isClearWinner(text: string, concepts: Concept[], [best, second]: Candidate[]): boolean {
  if (!best || (second && best.score < second.score * LEAD)) return false;
  return (
    !isAboutOtherTechnology(text) && fitsWell(best, concepts, best.score >= (second?.score ?? 0) * WIDE_LEAD)
  );
}
