import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../src/support/package-root.ts';

const sharedFolder = process.env.SHARED_DIR ?? packagePath('..', 'shared');

/** A path under the reference data, such as `sharedPath('data', 'rfcs')`. */
export const sharedPath = (...segments: string[]) => join(sharedFolder, ...segments);

/** A real rustc source tree, which `scripts/fetch-rust-trees.sh` unpacks under RUST_TREES_DIR. */
export const rustTree = (version: '1.85' | '1.96') =>
  join(process.env.RUST_TREES_DIR ?? 'RUST_TREES_DIR', `rustc-${version}.0`);

/** Skips the test with a reason when what it needs is absent. With REQUIRE_ALL_TESTS, as in CI, it fails. */
export function needs(context, present: unknown, what: string) {
  if (present) return;
  if (process.env.REQUIRE_ALL_TESTS) throw new Error(`this run must not skip tests, and lacks ${what}`);
  context.skip(`needs ${what}`);
}

export const hasSharedData = existsSync(sharedPath('data'));
export const hasRustTrees = existsSync(rustTree('1.85')) && existsSync(rustTree('1.96'));

export const needsSharedData = (context) => needs(context, hasSharedData, 'the reference data (SHARED_DIR)');
export const needsRustTrees = (context) => needs(context, hasRustTrees, 'real rustc trees (RUST_TREES_DIR)');
