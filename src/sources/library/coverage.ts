import type { ApiItem } from '../../feature/api-item.ts';
import type { Entry, PublicApi } from './paths/public-api.ts';
import { gatesOf, hasGate } from './syntax/model.ts';

/** A macro can make hundreds of like impls under one gate; a few say as much. */
const MAX_EXTRAS = 12;

export interface Coverage {
  /** By gate, what it covers. */
  byGate: Map<string, Entry[]>;
  items: ApiItem[];
}

/** Platforms, and `core` and `std`, may each define a path. One is kept, or one for each gate that differs. */
function withoutRepeats(entries: readonly Entry[]): Entry[] {
  const kept = new Map<string, Entry[]>();
  const isUnusual = ({ definition }: Entry): boolean => definition.attributes.unusual;
  for (const entry of entries) {
    const { path, kind, gate } = entry.item;
    // Two types of one name are not mirrors: each has its own members.
    const key = kind === 'type' ? path : path.replace(/^(?:core|alloc)::/, 'std::');
    const namesakes = kept.get(key);
    if (!namesakes) {
      kept.set(key, [entry]);
      continue;
    }
    const at = namesakes.findIndex(
      (other) =>
        other.item.kind === kind &&
        (other.item.gate === gate || (other.item.path === path && isUnusual(other) !== isUnusual(entry))),
    );
    const rival = namesakes[at];
    if (rival && entry.item.onBoxed)
      rival.item.onBoxed = [...new Set([...(rival.item.onBoxed ?? []), ...entry.item.onBoxed])];
    if (!rival) namesakes.push(entry);
    else if ((isUnusual(rival) && !isUnusual(entry)) || (rival.hidden && !entry.hidden))
      namesakes[at] = entry;
  }
  return [...kept.values()].flat();
}

function groupByGate(entries: readonly Entry[], gatesFor: (entry: Entry) => (string | null | undefined)[]) {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    for (const gate of gatesFor(entry)) {
      const group = gate ? groups.get(gate) : undefined;
      if (gate && !group) groups.set(gate, [entry]);
      else if (group && group.at(-1) !== entry) group.push(entry);
    }
  }
  return groups;
}

/** A gate covers its documented items. With none, it covers its impls and re-exports, or else what is hidden. */
export function coverageOf({ entries, extras }: PublicApi): Coverage {
  const distinct = withoutRepeats(entries);
  const visible = distinct.filter(({ hidden }) => !hidden);
  const governing = ({ item }: Entry) => [item.gate, item.constness?.gate];
  const mentioned = ({ definition }: Entry) => gatesOf(definition.attributes).map(({ gate }) => gate);
  const byGate = groupByGate(visible, governing);
  const items = visible.map(({ item }) => item);
  const isUncovered = (gate: string): boolean => !byGate.has(gate);
  const others = extras(isUncovered);
  const visibleExtras = others.filter(({ hidden }) => !hidden);
  for (const [gate, group] of groupByGate(visibleExtras, governing)) {
    if (byGate.has(gate)) continue;
    const chosen = withoutRepeats(group).slice(0, MAX_EXTRAS);
    byGate.set(gate, chosen);
    for (const { item } of chosen) if (item.kind === 'impl' && item.gate === gate) items.push(item);
  }
  const rest = [...entries, ...others].filter(
    ({ item, definition }) =>
      isUncovered(item.gate) || (definition.parent && hasGate(definition.attributes, isUncovered)),
  );
  for (const [gate, group] of groupByGate(rest, (entry) => [entry.item.gate, ...mentioned(entry)])) {
    if (!byGate.has(gate)) byGate.set(gate, withoutRepeats(group).slice(0, MAX_EXTRAS));
  }
  return { byGate, items };
}
