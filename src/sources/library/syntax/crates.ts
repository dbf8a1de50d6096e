import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readTextFile } from '../../../support/decode-text.ts';
import { UserError } from '../../../support/errors.ts';

interface CrateFiles {
  name: string;
  root: string;
  /** All under its `src/`, tests aside. */
  files: string[];
}

/** In the order in which they build on each other. */
const MAIN_CRATES = ['core', 'alloc', 'std'];
/** Where older trees keep `std_detect`. */
const NESTED_CRATE = join('stdarch', 'crates', 'std_detect');
const TEST_CODE = /^(?:\w*tests|test_\w+|benches|examples)(?:\.rs)?$/;

function sourceFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (TEST_CODE.test(entry.name) || entry.name.startsWith('.')) return [];
    if (entry.isDirectory()) return sourceFiles(join(folder, entry.name));
    return entry.name.endsWith('.rs') ? join(folder, entry.name) : [];
  });
}

/** The crates that may declare gates: only one with `#![feature(staged_api)]` can. */
export function findCrates(libraryDir: string): CrateFiles[] {
  const rootOf = (folder: string): string => join(libraryDir, folder, 'src', 'lib.rs');
  const missing = MAIN_CRATES.map(rootOf).find((root) => !existsSync(root));
  if (missing) throw new UserError(`${missing} is missing, so this is not a whole rustc source tree.`);
  const others = [...readdirSync(libraryDir).sort(), NESTED_CRATE].filter(
    (folder) =>
      !MAIN_CRATES.includes(folder) &&
      !TEST_CODE.test(folder) &&
      existsSync(rootOf(folder)) &&
      readTextFile(rootOf(folder)).includes('staged_api'),
  );
  return [...MAIN_CRATES, ...others].map((folder) => ({
    name: basename(folder),
    root: rootOf(folder),
    files: sourceFiles(join(libraryDir, folder, 'src')).sort(),
  }));
}
