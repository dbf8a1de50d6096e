import { readFileSync } from 'node:fs';
import { sharedPath } from '../../support/real-data.ts';

const verdictOn = (feature) =>
  feature?.stage === 'stable'
    ? `stable ${feature.stableSince}`
    : feature?.stage.replace('nightly', 'unstable');

/** Compares a catalog with what two real compilers say to `#![feature(gate)]`, where they agree. */
export function checkVerdicts({ get }) {
  const [, ...lines] = readFileSync(sharedPath('data', 'rustc-verdicts.tsv'), 'utf8').trim().split('\n');
  const agreed = lines.map((line) => line.split('\t')).filter(([, stable, nightly]) => stable === nightly);
  const wrong = agreed.filter(([gate, verdict]) => verdictOn(get(gate)) !== verdict);
  return { checked: agreed.length, wrong };
}
