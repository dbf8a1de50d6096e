import { isStopWord, stemOf, wordsIn } from '../stems.ts';
import { spellOutSymbols } from './symbols.ts';
import { phraseAt, SYNONYMS } from './synonyms.ts';
import type { WordIndex } from './word-index.ts';

/** One word of a question, and all that may stand for it. */
export interface Concept {
  /** Each stem, and how well it stands for the word, up to 1. */
  stems: Map<string, number>;
  /** How much the word tells: more for a rare one. */
  weight: number;
  /** It is part of how people ask, so it only breaks ties. */
  isLight: boolean;
}

const MOST_WORDS = 40;
const MOST_CONCEPTS = 14;
const MOST_GUESSES = 4;
const SYNONYM_FIT = 0.78;
const PHRASE_FIT = 0.92;
const GUESS_FIT = 0.85;
const LIGHT_WEIGHT = 0.6;
const HEAVIEST = 5.5;
const SHORTEST_CORRECTED = 5;
const LONGEST_CORRECTED = 24;

const LIGHT_STEMS = new Set(
  wordsIn(`able actually add allow already anything as at available built currently directly do experimental feature
  find for from gate give go happen hello help hi if in inside instead into issue kind know land like look make need new
  nightly no not now only out own plan possible progress proper ready rust same see ship simply stabilize stable
  state status still support supported tell thanks time today tracking two unstable up use using want way while with within
  without work write written`).map(stemOf),
);
/** Before these, a light word is one of Rust's keywords. */
const AFTER_KEYWORD = new Set(['loop', 'let', 'await', 'binder', 'captur', 'statement', 'keyword', 'cast']);

function rarity(index: WordIndex, stem: string): number {
  return Math.min(HEAVIEST, Math.log(1 + index.size / (index.postingsOf(stem).size + 1)));
}

const isKnown = (index: WordIndex, stem: string): boolean =>
  index.postingsOf(stem).size > 0 ||
  SYNONYMS.words.has(stem) ||
  SYNONYMS.phrases.has(stem) ||
  LIGHT_STEMS.has(stem);

/** The known stems that an unknown word may be a slip for. */
function correctionsOf(index: WordIndex, word: string): string[] {
  if (word.length < SHORTEST_CORRECTED || word.length > LONGEST_CORRECTED || /\d/.test(word)) return [];
  // A slip near the end spoils the stemming, so those that are cheap to undo are undone first.
  const undone = [...word].flatMap((letter, at) => [
    `${word.slice(0, at)}${word[at + 1] ?? ''}${letter}${word.slice(at + 2)}`,
    ...(letter === word[at + 1] ? [word.slice(0, at) + word.slice(at + 1)] : []),
  ]);
  const repaired = undone.map(stemOf).find((stem) => index.postingsOf(stem).size > 1);
  if (repaired) return [repaired];
  const stem = stemOf(word);
  const like = (fuzzy: number): string[] =>
    index.stemsLike(stem, { fuzzy }).filter((near) => near[0] === stem[0]);
  const nearest = like(1);
  return nearest.length > 0 || stem.length < 8 ? nearest : like(2);
}

/** `typealias` as `type` and `alias`. */
function splitCompound(index: WordIndex, word: string): string[] {
  if (word.length > LONGEST_CORRECTED || isStopWord(word) || isKnown(index, stemOf(word))) return [word];
  for (let at = 4; at <= word.length - 4; at++) {
    const parts = [word.slice(0, at), word.slice(at)];
    const [first, second] = parts.map((part) => index.postingsOf(stemOf(part)));
    const together = [...(first ?? [])].some(([id, strength]) => strength + (second?.get(id) ?? 0) >= 1.8);
    if (together) return parts;
  }
  return [word];
}

function conceptOf(index: WordIndex, word: string, next: string, unfinished: boolean): Concept {
  const stem = stemOf(word);
  const stems = new Map([[stem, 1]]);
  const endings = unfinished && word.length > 1 ? index.stemsLike(stem, { prefix: true }) : [];
  const guesses = endings.length > 0 || isKnown(index, stem) ? endings : correctionsOf(index, word);
  for (const guess of guesses.slice(0, MOST_GUESSES)) if (guess !== stem) stems.set(guess, GUESS_FIT);
  const meant = isKnown(index, stem) ? stem : (guesses[0] ?? stem);
  const synonyms = SYNONYMS.words.get(meant) ?? [];
  for (const synonym of synonyms) if (!stems.has(synonym)) stems.set(synonym, SYNONYM_FIT);

  const isLight = (LIGHT_STEMS.has(meant) && !AFTER_KEYWORD.has(next)) || /^(?:\d|[abd-z])$/.test(word);
  // An everyday word is rare in a compiler's texts, yet tells no more than the usual word for it.
  const told = synonyms[0]
    ? (rarity(index, meant) + Math.min(rarity(index, meant), rarity(index, synonyms[0]))) / 2
    : rarity(index, meant);
  return { stems, weight: isLight ? LIGHT_WEIGHT : told, isLight };
}

/** With `unfinished`, the last word may be only the start of one. */
export function conceptsIn(index: WordIndex, text: string, unfinished: boolean): Concept[] {
  const words = wordsIn(spellOutSymbols(text))
    .slice(0, MOST_WORDS)
    .flatMap((word) => splitCompound(index, word));
  const stems = words.map(stemOf);
  const concepts = words.map((word, at) =>
    isStopWord(word)
      ? undefined
      : conceptOf(index, word, stems[at + 1] ?? '', unfinished && at === words.length - 1),
  );

  for (let at = 0; at < words.length; at++) {
    const phrase = phraseAt(stems, at);
    if (!phrase) continue;
    const span = (): Concept[] => concepts.slice(at, at + phrase.stems.length).filter((concept) => !!concept);
    if (span().length === 0) concepts[at] = { stems: new Map(), weight: LIGHT_WEIGHT, isLight: true };
    // The words of a phrase say one thing, so they share the weight of one.
    const members = span();
    const weight = Math.max(
      rarity(index, phrase.meanings[0] ?? ''),
      ...members.map((member) => member.weight),
    );
    for (const member of members) {
      for (const meaning of phrase.meanings)
        member.stems.set(meaning, Math.max(PHRASE_FIT, member.stems.get(meaning) ?? 0));
      member.weight = weight / members.length;
      member.isLight = false;
    }
    at += phrase.stems.length - 1;
  }
  return concepts.filter((concept) => !!concept).slice(0, MOST_CONCEPTS);
}
