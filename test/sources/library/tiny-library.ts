import { scanLibrary } from '../../../src/sources/library/scan.ts';
import { scratchFolder } from '../../support/scratch.ts';

export const stable = (gate = 'first', since = '1.0.0') =>
  `#[stable(feature = "${gate}", since = "${since}")]`;
export const unstable = (gate: string, issue = '1') => `#[unstable(feature = "${gate}", issue = "${issue}")]`;
export const inner = (attribute: string) => attribute.replace('#', '#!');

export const libraryWith = (files: Record<string, string | Uint8Array>) =>
  scratchFolder({ 'core/src/lib.rs': '', 'alloc/src/lib.rs': '', 'std/src/lib.rs': '', ...files });

/** Scans a 1.90 library of these files. A string is the root of `std`. */
export function scanned(files: string | Record<string, string | Uint8Array>) {
  const facts = scanLibrary(
    libraryWith(typeof files === 'string' ? { 'std/src/lib.rs': files } : files),
    '1.90.0',
  );
  return {
    ...facts,
    names: facts.gates.map(({ name }) => name),
    gate: (name: string) => facts.gates.find((gate) => gate.name === name),
    item: (path: string) => facts.items.find((item) => item.path === path),
    gatesByPath: Object.fromEntries(facts.items.map(({ path, gate }) => [path, gate])),
  };
}
