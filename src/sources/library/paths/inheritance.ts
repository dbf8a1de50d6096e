// What an item takes over from the items around it, by the compiler's rules.
import type { Deprecation } from '../../../feature/api-item.ts';
import type { Definition } from '../syntax/model.ts';
import type { Stability } from '../syntax/stability.ts';

/** Instability reaches all that is inside; stability reaches only variants and fields. */
export function stabilityOf({ attributes, parent, kind }: Definition): Stability | undefined {
  if (attributes.stability || !parent) return attributes.stability;
  const outer = stabilityOf(parent);
  return outer?.level === 'unstable' || kind === 'variant' || kind === 'field' ? outer : undefined;
}

function constStabilityOf({ attributes, parent }: Definition): Stability | undefined {
  if (attributes.constStability || !parent) return attributes.constStability;
  const outer = constStabilityOf(parent);
  return outer?.level === 'unstable' ? outer : undefined;
}

/** Undefined for what cannot be used in `const`; null where that has no gate of its own. */
export function constGateOf(definition: Definition): Stability | null | undefined {
  const { isConst, kind, parent, attributes } = definition;
  if (isConst || (kind === 'method' && parent?.isConst)) return constStabilityOf(definition) ?? null;
  return attributes.constStability;
}

export function deprecationOf({ attributes, parent }: Definition): Deprecation | undefined {
  return attributes.deprecated ?? (parent ? deprecationOf(parent) : undefined);
}
