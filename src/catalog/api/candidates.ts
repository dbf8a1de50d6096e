import { type ApiItem, nameOfPath, ownerOfPath } from '../../feature/api-item.ts';
import { type ApiIndex, isOwner, typeKey } from './api-index.ts';
import type { ApiQuery } from './query.ts';

export interface Candidate {
  item: ApiItem;
  /** How far it is from what was written: 0 for its very path. */
  distance: number;
  /** It has the name, but nothing shows that it is what was meant. */
  isGuess?: boolean;
}

const MIRRORED_CRATES = new Set(['std', 'core', 'alloc']);
/** Each outweighs all that follow it together. */
const DISTANCES = {
  guess: 10_000,
  strayQualifier: 1000,
  letterCase: 400,
  lent: 100,
  kind: 20,
  shortened: 4,
  crate: 2,
};

/** How badly the written qualifiers fit the path of the module that holds something. */
function misfit(qualifiers: readonly string[], ownerPath: string): number {
  const segments = ownerPath.toLowerCase().split('::');
  let distance = 0;
  for (const qualifier of qualifiers.map((written) => written.toLowerCase())) {
    if (segments.includes(qualifier)) continue;
    distance += MIRRORED_CRATES.has(qualifier) ? DISTANCES.crate : DISTANCES.strayQualifier;
  }
  const isWhole = segments.every(
    (segment, at) => at === 0 || qualifiers.some((q) => q.toLowerCase() === segment),
  );
  // `core::error` is also `std::error`, which is the one that people know.
  const isUnasked = qualifiers.length > 0 && !qualifiers.includes('core') && segments[0] === 'core';
  return distance + (isWhole || qualifiers.length === 0 ? 0 : DISTANCES.shortened) + (isUnasked ? 1 : 0);
}

function caseMisfit(written: string, path: string): number {
  return nameOfPath(path) === written ? 0 : DISTANCES.letterCase;
}

function members(index: ApiIndex, named: readonly ApiItem[], owner: string, modules: string[]): Candidate[] {
  const ownerPaths = named.map(({ path }) => ownerOfPath(path));
  return index.ownersNamed(owner).flatMap((type) => {
    const steps = index.lendersOf(type);
    const step = steps.find((paths) => ownerPaths.some((path) => paths.includes(path))) ?? [];
    const isOtherSpelling = nameOfPath(type.path) !== owner;
    const distance =
      misfit(modules, ownerOfPath(type.path)) +
      (step === steps[0] ? 0 : DISTANCES.lent) +
      (isOtherSpelling ? DISTANCES.lent + DISTANCES.kind : 0);
    return named.flatMap((item, at) => (step.includes(ownerPaths[at] ?? '') ? { item, distance } : []));
  });
}

/** An intrinsic is listed under one architecture. Under an unstable twin, that module's gate governs it. */
function underModule(index: ApiIndex, item: ApiItem, qualifiers: readonly string[]): ApiItem {
  const family = ownerOfPath(ownerOfPath(item.path));
  if (family !== 'std::arch' || item.stableSince === null) return item;
  const twin = index.modulesNamed(qualifiers.at(-1) ?? '').find(({ path }) => ownerOfPath(path) === family);
  if (twin?.stableSince !== null) return item;
  return {
    path: `${twin.path}::${nameOfPath(item.path)}`,
    kind: item.kind,
    gate: twin.gate,
    stableSince: null,
  };
}

function inModules(index: ApiIndex, named: readonly ApiItem[], qualifiers: string[]): Candidate[] {
  const isModule = (name: string): boolean => index.modulesNamed(name).length > 0;
  if (!qualifiers.every(isModule)) return [];
  const written = qualifiers.map(typeKey);
  return named.flatMap((item) => {
    const owner = ownerOfPath(item.path);
    if (index.ownerAt(owner)) return [];
    // An item is listed under one path only, so a related module may well re-export it.
    const modules = written.filter((name) => !MIRRORED_CRATES.has(name));
    const related = qualifiers
      .flatMap((name) => index.modulesNamed(name))
      .filter(({ path }) => path.includes('::'));
    const family = (path: string): string | undefined => path.split('::')[1] ?? path;
    const isRelated =
      modules.length === 0 ||
      modules.includes(owner) ||
      modules.includes('prelude') ||
      modules.includes('primitive') ||
      related.some(({ path }) => family(path) === family(owner));
    const distance = misfit(qualifiers, owner) + (isRelated ? 0 : DISTANCES.guess);
    return { item: underModule(index, item, qualifiers), distance, isGuess: !isRelated };
  });
}

/** What a bare name most likely is: a type before a function, and either before a module or a variant. */
function kindRank(item: ApiItem): number {
  if (isOwner(item)) return 0;
  if (item.kind === 'macro') return 1;
  return item.kind === 'function' || item.kind === 'method' || item.kind === 'constant' ? 2 : 3;
}

function placed(index: ApiIndex, named: readonly ApiItem[], { qualifiers, receiver }: ApiQuery): Candidate[] {
  const owner = qualifiers.at(-1);
  const modules = qualifiers.slice(0, -1);
  const isGeneric = qualifiers.length === 1 && /^(?:[A-Z]|Self)$/.test(owner ?? '');
  if (owner === undefined || isGeneric) {
    const ofReceiver = receiver ? members(index, named, nameOfPath(receiver), []) : [];
    if (ofReceiver.length > 0) return ofReceiver;
    const fitting = isGeneric ? named.filter(({ path }) => index.ownerAt(ownerOfPath(path))) : named;
    return fitting.map((item) => ({ item, distance: kindRank(item) * DISTANCES.kind }));
  }
  if (!modules.every((name) => index.modulesNamed(name).length > 0)) return [];
  const free = inModules(index, named, qualifiers).map((candidate) => ({
    ...candidate,
    // `u32::MAX` is the type's own constant, and `std::u32::MAX` the module's.
    distance:
      candidate.distance + (modules.length === 0 ? DISTANCES.shortened : 0) + kindRank(candidate.item) / 4,
  }));
  return [...members(index, named, owner, modules), ...free];
}

/** Every item that the query could mean. */
export function candidatesFor(index: ApiIndex, query: ApiQuery): Candidate[] {
  const { name, kinds } = query;
  const named = index.named(name).filter(({ kind }) => !kinds || kinds.includes(kind));
  return placed(index, named, query).map((candidate) => ({
    ...candidate,
    distance: candidate.distance + caseMisfit(name, candidate.item.path),
  }));
}
