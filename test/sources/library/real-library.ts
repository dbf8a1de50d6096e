import { join } from 'node:path';
import { scanLibrary } from '../../../src/sources/library/scan.ts';
import { rustTree } from '../../support/real-data.ts';

const scans = new Map();

export function realLibrary(version: '1.85' | '1.96') {
  if (!scans.has(version))
    scans.set(version, scanLibrary(join(rustTree(version), 'library'), `${version}.0`));
  return scans.get(version);
}
