// A scan of the real 1.96 tree against `grep -rc unstable library/`, in turns, as medians of seven rounds.
// The scan is all of it: compiler tables, library, Cargo, books, release notes, the join, search terms and
// packing. Each round starts a new worker thread, so it pays for loading and compiling the code as `sync` does.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { scanInWorker } from '../src/catalog/scan/in-worker.ts';
import { hasRustTrees, rustTree } from '../test/support/real-data.ts';
import { type Benchmark, mediansInTurns } from './measure.ts';

const ROUNDS = 7;

const benchmark: Benchmark = async () => {
  if (!hasRustTrees) return 'needs real rustc trees (RUST_TREES_DIR)';
  const rustSrc = rustTree('1.96');
  const [grep, scan] = await mediansInTurns(
    ROUNDS,
    // Into a pipe: grep stops at a file's first match when its output goes nowhere.
    () => spawnSync('grep', ['-rc', 'unstable', join(rustSrc, 'library')]),
    () => scanInWorker({ rustSrc, previous: null, origin: 'folder', now: new Date() }),
  );
  return [
    {
      what: 'scan of the 1.96 tree, against grep -rc over library/',
      measured: scan / grep,
      unit: '×',
      atMost: 15,
      detail: `${Math.round(scan)} ms against ${Math.round(grep)} ms`,
    },
  ];
};

export default benchmark;
