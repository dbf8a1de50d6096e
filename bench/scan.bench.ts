// A scan of the real 1.96 tree against `grep -rc unstable library/`, in turns, as medians of seven rounds.
// The scan is all of it: compiler tables, library, Cargo, books, release notes, the join, search terms and
// packing. Each round starts a new worker thread, so it pays for loading and compiling the code as `sync` does.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { scanInWorker } from '../src/catalog/scan/in-worker.ts';
import type { ScanProgress } from '../src/catalog/scan/options.ts';
import { hasRustTrees, rustTree } from '../test/support/real-data.ts';
import { type Benchmark, median, mediansInTurns } from './measure.ts';

const ROUNDS = 7;

const benchmark: Benchmark = async () => {
  if (!hasRustTrees) return 'needs real rustc trees (RUST_TREES_DIR)';
  const rustSrc = rustTree('1.96');
  const readings: number[] = [];
  function timedScan() {
    const started = performance.now();
    const onProgress = ({ step }: ScanProgress) =>
      step === 'join' && readings.push(performance.now() - started);
    return scanInWorker({ rustSrc, previous: null, origin: 'folder', now: new Date(), onProgress });
  }
  const [grep, scan] = await mediansInTurns(
    ROUNDS,
    // Into a pipe: grep stops at a file's first match when its output goes nowhere.
    () => spawnSync('grep', ['-rc', 'unstable', join(rustSrc, 'library')]),
    timedScan,
  );
  return [
    {
      what: 'scan of the 1.96 tree, against grep -rc over library/',
      measured: scan / grep,
      unit: '×',
      atMost: 15,
      detail: `${Math.round(scan)} ms against ${Math.round(grep)} ms`,
    },
    {
      what: 'of that, starting the thread and reading the tree',
      measured: median(readings) / grep,
      unit: '×',
    },
  ];
};

export default benchmark;
