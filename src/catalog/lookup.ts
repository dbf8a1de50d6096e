import type { ApiItem } from '../feature/api-item.ts';
import type { Feature } from '../feature/feature.ts';

/** What a question turned out to mean. */
export interface Lookup {
  /** Confident matches, best first. Several only when the question names several, or an umbrella issue. */
  matches: Feature[];
  /** Runners-up beside a match; without one, the close calls. Both empty means nothing was found. */
  suggestions: Feature[];
  /** `name` covers ids and nicknames; `reference` covers numbers, links, attributes and errors. */
  by: 'name' | 'reference' | 'api-path' | 'typo' | 'words';
  /** The item that an API path named. */
  item?: ApiItem;
  /** Less likely items that the path fits to the letter, as `Mutex::lock` does `nonpoison::Mutex::lock`. */
  namesakeItems?: ApiItem[];
}
