import { beforeEach, expect, test } from 'vitest';
import { readSnapshotFiles } from '../../../src/catalog/files/snapshot.ts';
import { needsRustTrees, needsSharedData, rustTree, sharedPath } from '../../support/real-data.ts';
import { opened, scanFolders } from './scanning.ts';
import { checkVerdicts } from './verdicts.ts';

const snapshot = opened({ files: readSnapshotFiles() });
const rfcs = sharedPath('data', 'rfcs');

function once(make) {
  let made = null;
  return () => {
    made ??= make();
    return made;
  };
}

const baseline = once(() => scanFolders({ rustSrc: rustTree('1.85') }, snapshot));
const replayed = once(() => scanFolders({ rustSrc: rustTree('1.96'), rfcs }, baseline()));

const statuses = ({ features }) =>
  features.map(({ id, stage, stableSince, replacedBy, rfcs }) =>
    [id, stage, stableSince, replacedBy, rfcs].join(' '),
  );

beforeEach((context) => {
  needsRustTrees(context);
  needsSharedData(context);
});

test('the 1.96 tree alone gives the verdict of the real compilers on every gate', () => {
  expect(checkVerdicts(scanFolders({ rustSrc: rustTree('1.96') }))).toEqual({ checked: 2185, wrong: [] });
});

test('the 1.96 tree over the snapshot changes no status, and adds upstream’s summaries', () => {
  const synced = scanFolders({ rustSrc: rustTree('1.96'), rfcs }, snapshot);
  expect(statuses(synced)).toEqual(statuses(snapshot));
  expect(synced.report).toMatchObject({ added: 0, changedStage: 0, vanished: 0, older: false });
  expect(synced.info).toMatchObject({ lineage: snapshot.info.lineage, treeDay: '2026-05-28' });
  expect(synced.get('vec_push_within_capacity').summary).toMatch(/capacity/);
});

test('the 1.85 tree over the snapshot is a new baseline that knows nothing of later releases', () => {
  const { info, report, get, features } = baseline();
  expect(report.older).toBe(true);
  expect(info.lineage).not.toBe(snapshot.info.lineage);
  expect(['let_chains', 'cfg_match', 'slice_as_array'].map((gate) => get(gate).stage)).toEqual(
    Array(3).fill('nightly'),
  );
  expect(get('cfg_select')).toBeUndefined();
  expect(features.filter(({ stableSince }) => Number(stableSince?.split('.')[1]) > 85)).toEqual([]);
});

test('from 1.85 to 1.96 nothing is lost, and every status is the snapshot’s', () => {
  const after = replayed();
  expect(after.info.lineage).toBe(baseline().info.lineage);
  expect(checkVerdicts(after).wrong).toEqual([]);
  expect(statuses(after)).toEqual(statuses(snapshot));
  const formerIds = new Set(after.features.flatMap((feature) => feature.formerIds ?? []));
  expect(baseline().features.filter(({ id }) => !after.get(id) && !formerIds.has(id))).toEqual([]);
});

test('from 1.85 to 1.96 no RFC looks newly merged, and only new features take an RFC’s place', () => {
  const [before, after] = [baseline(), replayed()];
  expect(after.features.filter(({ id, kind }) => kind === 'rfc' && !before.get(id))).toEqual([]);
  const heirs = after.features.filter(({ formerIds }) => formerIds?.some((id) => before.get(id)));
  expect(heirs.map(({ name }) => name)).toContain('macro_attr');
  expect(heirs.filter(({ id }) => before.get(id)).map(({ id }) => id)).toEqual([]);
});
