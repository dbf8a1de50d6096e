import type { Version } from './version.ts';

export interface Deprecation {
  /** Null when it is only planned, or upstream gives no version. */
  since: Version | null;
}

/** A public item of the standard library. */
export interface ApiItem {
  /** As people import it: `std::vec::Vec::push_within_capacity`, `u32::isqrt`, `std::assert_matches!`. */
  path: string;
  kind:
    | 'function'
    | 'method'
    | 'type'
    | 'trait'
    | 'macro'
    | 'constant'
    | 'module'
    | 'field'
    | 'variant'
    | 'impl';
  /** The gate that governs using it. */
  gate: string;
  /** The item's own version; null while it is unstable. */
  stableSince: Version | null;
  /** Present for a `const fn` or a `const trait`. `gate` is null when constness has no gate of its own. */
  constness?: { gate: string | null; stableSince: Version | null };
  deprecated?: Deprecation;
  /** Of a type: the paths of what else lends it methods. */
  aliasOf?: string;
  derefsTo?: string;
  traits?: string[];
  /** Of a trait: it is implemented for every type that meets some bound, so no type lists it. */
  blanket?: true;
}
