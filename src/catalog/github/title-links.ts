import type { Feature } from '../../feature/feature.ts';
import { CARGO_REPO } from '../../feature/issue-ref.ts';
import { namesIn, saysStabilize } from '../../sources/github/titles.ts';
import type { FeatureIndex } from './feature-index.ts';

type Titled = { repo: string; title: string };

const SUBJECT =
  /(?:\bstabili[sz](?:e|ation(?: report| request| proposal)?(?: of| for|:|\]))|\btracking issue(?: for|:)) +(.+)/i;
const FILLER =
  /\(.*?\)(?=\s|$)|\b(?:the|library|language|features?|gates?|flag|apis?|rfc \d+)\b|\b(?:in|for) (?:rust |the )?\d.*/gi;
const FEATURE_LIST = /\bfeatures?\(([\w, ]+)\)/g;
const CALLED_A_FEATURE = /\bfeature(?: gate)? `([\w-]+)`|`([\w-]+)` (?:library |language )?feature\b/gi;
const FLAG = /(?:^|[\s`(])-[ZC] ?([a-z][\w-]*)/g;

const isCompound = (name: string): boolean => /[_-]/.test(name);
const captured = (title: string, pattern: RegExp): string[] =>
  [...title.matchAll(pattern)].flatMap((match) => (match[1] ?? match[2] ?? '').match(/[\w-]+/g) ?? []);

/** What follows `Stabilize` or `Tracking issue for`, as names: `let chains and foo_bar` gives two. */
function subjectsOf(title: string): string[] {
  const subject = SUBJECT.exec(title)?.[1]?.replace(FILLER, ' ') ?? '';
  return subject.split(/,| and | & /).flatMap((part) => {
    const words = part.replace(/[.!\s]+$/, '').trim();
    const name = words.replaceAll('`', '').replace(/\s+/g, '_');
    // One everyday word is a gate only when it is set as code and is all that the title is about.
    return isCompound(name) || (/^`[a-z0-9]+`$/.test(words) && part === subject) ? [name] : [];
  });
}

function flagsIn({ repo, title }: Titled, index: FeatureIndex): Feature[] {
  const flags = captured(title, FLAG);
  return repo === CARGO_REPO ? index.named(repo, flags) : index.withIds(flags.map((name) => `flag:${name}`));
}

/** The features that a title is about as a whole, and not only mentions. */
export function subjectsOfTitle(thread: Titled, index: FeatureIndex): Feature[] {
  const { repo, title } = thread;
  return index.named(repo, [...subjectsOf(title), ...captured(title, FEATURE_LIST)]);
}

/** The features that a title names. A gate with an everyday name must be marked as a feature. */
export function featuresInTitle(thread: Titled, index: FeatureIndex): Feature[] {
  const { repo, title } = thread;
  const rest = title.replace(FLAG, ' ');
  // In the main repository, hyphenated words are English or flags unless they are the title's subject.
  const mentioned = namesIn(rest).filter(
    (name) => name.includes('_') || (repo === CARGO_REPO && isCompound(name)),
  );
  const named = index.named(repo, [...mentioned, ...captured(title, CALLED_A_FEATURE)]);
  const flags =
    repo === CARGO_REPO || saysStabilize(title) || title.includes('-Z') ? flagsIn(thread, index) : [];
  return [...new Set([...subjectsOfTitle(thread, index), ...named, ...flags])];
}
