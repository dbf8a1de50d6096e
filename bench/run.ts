// `npm run bench [NAME…]` runs each *.bench.ts in a process of its own, so none warms or bloats another.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Benchmark, Result } from './measure.ts';

const SUFFIX = '.bench.ts';

function report({ what, measured, unit, atMost, atLeast, detail }: Result): boolean {
  const met =
    measured <= (atMost ?? Number.POSITIVE_INFINITY) && measured >= (atLeast ?? Number.NEGATIVE_INFINITY);
  const target = atMost === undefined ? (atLeast === undefined ? '' : `≥ ${atLeast}`) : `≤ ${atMost}`;
  const figure = `${Number(measured.toPrecision(3))} ${unit}`;
  const verdict = met ? (target ? 'ok' : '') : 'MISSED';
  console.log(
    `  ${verdict.padEnd(7)}${what.padEnd(64)}${figure.padEnd(16)}${target.padEnd(8)}${detail ?? ''}`,
  );
  return met;
}

async function runHere(name: string): Promise<boolean> {
  const benchmark: Benchmark = (await import(`./${name}${SUFFIX}`)).default;
  console.log(name);
  const results = await benchmark();
  if (typeof results !== 'string') return results.map(report).every(Boolean);
  console.log(`  skipped: ${results}`);
  return true;
}

function runApart(name: string): boolean {
  const args = [...process.execArgv, fileURLToPath(import.meta.url), name];
  return spawnSync(process.execPath, args, { stdio: 'inherit' }).status === 0;
}

const asked = process.argv.slice(2);
const all = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const unknown = asked.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark is called ${unknown.join(', ')}. There are: ${all.join(', ')}.`);
  process.exit(2);
}
const passed =
  asked.length === 1
    ? await runHere(asked[0])
    : (asked.length > 0 ? asked : all).map(runApart).every(Boolean);
process.exit(passed ? 0 : 1);
