// Every threshold here was set on test/catalog/search/questions/: tuning.tsv against off-topic.txt.
import { prominenceOf } from '../prominence.ts';
import type { Concept } from './concepts.ts';
import { NAMED } from './document.ts';
import type { Candidate } from './rank.ts';

/** A match scores this many times its runner-up. */
const LEAD = 1.06;
const WIDE_LEAD = 1.15;
/** The prominence up to which a feature is a match only if the question all but names it. */
const OBSCURE = 0.4;
const WELL_KNOWN = 0.8;
/** A suggestion scores at least this share of the best. */
const NEAR = 0.72;
/** A shorter word alone is too often plain English: `sort`, `warning`, `contract`. */
const SHORTEST_SURE_WORD = 9;

const OTHER_TECHNOLOGY =
  /\b(?:python|java|javascript|typescript|golang|ruby|php|perl|swift|kotlin|scala|haskell|ocaml|elixir|zig|lua|react|vue|angular|django|nodejs|npm|pip|maven|gradle|docker|kubernetes|sql|mysql|postgres|css|excel|chrome|firefox|nginx|redis|graphql|terraform|unity|c#)(?![\w#])/i;
const COMPARISON = /\b(?:like|style|as in|equivalent|similar|rust|from)\b|'s\b/i;

const isAboutOtherTechnology = (text: string): boolean =>
  OTHER_TECHNOLOGY.test(text) && !COMPARISON.test(text);

const isSpeltRight = ({ spelling }: Concept): boolean => spelling === 'known';

/** The concepts that tell something and that the candidate has. */
const sharedWith = ({ strengths }: Candidate, concepts: Concept[]): Concept[] =>
  concepts.filter(({ isLight }, at) => !isLight && (strengths[at] ?? 0) > 0);

/** The candidates that are worth showing. */
export function plausibleOf(ranked: Candidate[], concepts: Concept[]): Candidate[] {
  const floor = (ranked[0]?.score ?? 0) * NEAR;
  // One shared word means little when the rest of the question is in no text about Rust.
  const least = concepts.every(isSpeltRight) ? 0.3 : 0.55;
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
function agreesEnough(best: Candidate, shared: Concept[]): boolean {
  const { coverage, evidence, naming, order, strengths } = best;
  if (shared.length >= 3) return coverage >= 0.55 || (coverage >= 0.4 && evidence >= 8 && naming >= 0.4);
  if (shared.length === 2) {
    if (!shared.every(isSpeltRight)) return coverage >= 0.7 && naming >= 0.55;
    if (naming >= 0.65) return coverage >= 0.5;
    return coverage >= (order > 0 || naming >= 0.45 ? 0.62 : 0.9);
  }
  const isDistinctive =
    strengths.filter((strength) => strength >= NAMED).length > 1 ||
    shared.some((concept) => isSpeltRight(concept) && concept.word.length >= SHORTEST_SURE_WORD);
  return isDistinctive && naming >= 0.65 && coverage >= 0.7;
}

/** Far ahead of all others, a feature needs less: above all a well-known one, when no word is strange to us. */
function standsAlone(best: Candidate, shared: Concept[], concepts: Concept[]): boolean {
  const { feature, coverage, evidence, naming } = best;
  if (shared.length < 2 || !concepts.every(isSpeltRight)) return false;
  const isLikely = prominenceOf(feature) >= WELL_KNOWN && evidence >= 6.5;
  return coverage >= (isLikely ? 0.47 : 0.84) && naming >= 0.15;
}

export function isClearWinner(text: string, concepts: Concept[], [best, second]: Candidate[]): boolean {
  const lead = best ? best.score / (second?.score ?? 0) : 0;
  if (!best || lead < LEAD || isAboutOtherTechnology(text)) return false;
  if (prominenceOf(best.feature) <= OBSCURE && best.naming < 0.5 && best.coverage < 0.85) return false;
  // The card of an RFC that came to nothing would hide the feature that came instead.
  if (best.feature.stage === 'rejected' && second && second.feature.kind !== 'rfc') return false;
  const shared = sharedWith(best, concepts);
  return agreesEnough(best, shared) || (lead >= WIDE_LEAD && standsAlone(best, shared, concepts));
}
