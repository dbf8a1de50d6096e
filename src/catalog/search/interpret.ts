import type { Catalog } from '../catalog.ts';
import type { Lookup } from '../lookup.ts';
import { findByApiPath, looksLikeCode } from './api-paths.ts';
import { featureOfLink } from './doc-links.ts';
import { exactFeature, heirsOf } from './exact.ts';
import { subjectsOf } from './framing.ts';
import { findByNumber } from './numbers.ts';
import { mentionsIn, subjectOfError } from './pasted.ts';
import { findByTypo } from './typos.ts';
import { unwrap } from './unwrap.ts';
import { isEmpty, lookupOf } from './verdict.ts';

const URL = /(?:https?:\/\/|\bdoc\.rust-lang\.org\/)[^\s<>()[\]|`"']+/g;
const MARKDOWN_LINK = /\[([^[\]]{1,200})\]\(<?https?:[^\s)]{1,500}\)/g;
const MOST_MISSPELT = 5;

function findByMention(catalog: Catalog, text: string): Lookup | undefined {
  const mentions = mentionsIn(catalog, text);
  if (mentions.length === 0) return undefined;
  // A gate that we lack may be newer than our data, so a name near it is never more than a suggestion.
  const near = mentions
    .filter(({ feature }) => !feature)
    .slice(0, MOST_MISSPELT)
    .map(({ name }) => findByTypo(catalog, name));
  return lookupOf(
    'reference',
    mentions.flatMap(({ feature }) => feature ?? []),
    near.flatMap(({ matches, suggestions }) => [...matches, ...suggestions]),
  );
}

function findByLink(catalog: Catalog, text: string): Lookup | undefined {
  const feature = featureOfLink(catalog, text);
  if (feature) return lookupOf('reference', [feature]);
  const docs = text.match(URL)?.find((url) => /\/(?:std|core|alloc|proc_macro|test)\//.test(url));
  return docs ? findByApiPath(catalog, docs) : undefined;
}

/** "is `x` stable yet?", and lists such as "let_chains and try_blocks". */
function findByFramedName(catalog: Catalog, subjects: string[]): Lookup | undefined {
  for (const subject of subjects) {
    const feature = exactFeature(catalog, subject);
    // Among other words, a lone everyday word such as "start" or "test" is not a gate's name.
    if (feature && (!/^[a-z]{1,9}$/.test(subject) || subjects.some((text) => /stab|nightly/i.test(text)))) {
      return lookupOf('name', [feature], heirsOf(catalog, feature));
    }
  }
  const names = (subjects.at(-1) ?? '').split(/\s*[,;]\s*(?:and )?| (?:and|or|vs\.?) /).map(unwrap);
  const features = names.flatMap((name) => (/[_-]/.test(name) && exactFeature(catalog, name)) || []);
  return features.length > 1 && features.length === names.length ? lookupOf('name', features) : undefined;
}

async function findInProse(catalog: Catalog, text: string): Promise<Lookup> {
  const subjects = subjectsOf(text);
  const named = findByFramedName(catalog, subjects);
  if (named) return named;

  const subject = subjects.at(-1) ?? text;
  const byPath = looksLikeCode(subject) ? findByApiPath(catalog, subject) : lookupOf('api-path', []);
  if (!isEmpty(byPath)) return byPath;
  const byTypo = findByTypo(catalog, subject);
  if (byTypo.matches.length > 0) return byTypo;

  const { findByWords } = await import('./words/find-by-words.ts');
  const byWords = await findByWords(catalog, text);
  // A name or a path that we lack may be newer than our data: one with some of its words is only a guess.
  const isGuess = looksLikeCode(subject) && /_|::/.test(subject);
  if (byWords.matches.length > 0 && !isGuess) return byWords;
  const suggestions = [...byWords.matches, ...byWords.suggestions];
  return byTypo.suggestions.length > 0 && (isGuess || suggestions.length === 0)
    ? lookupOf('typo', [], [...byTypo.suggestions, ...suggestions])
    : lookupOf('words', [], suggestions);
}

/** Undefined when the text refers to nothing; empty when we do not know what it refers to. */
export function findByReference(catalog: Catalog, text: string): Lookup | undefined {
  const lookups = [findByMention, findByLink, findByNumber].flatMap((find) => find(catalog, text) ?? []);
  return (
    lookups.find(({ matches }) => matches.length > 0) ?? lookups.find((each) => !isEmpty(each)) ?? lookups[0]
  );
}

/** Everything but an exact name, from the surest kind of evidence to the least sure. */
export async function interpret(catalog: Catalog, text: string): Promise<Lookup> {
  const referred = findByReference(catalog, text);
  if (referred && !isEmpty(referred)) return referred;

  const prose = unwrap(subjectOfError(text) ?? text.replace(MARKDOWN_LINK, '$1').replace(URL, ' '));
  const found = await findInProse(catalog, prose);
  // It names a gate or a thread that we do not know, so what its other words find is only a guess.
  const isGuess = referred !== undefined && found.by === 'words';
  return isGuess ? lookupOf('words', [], [...found.matches, ...found.suggestions]) : found;
}
