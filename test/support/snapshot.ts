import { assembleCatalog } from '../../src/catalog/assemble.ts';
import { readSnapshot } from '../../src/catalog/files/snapshot.ts';
import { NOW } from './builders.ts';

const sources = readSnapshot();

/** The bundled catalog, with the glossary, as of `now`. */
export const snapshotCatalog = (now = NOW) => assembleCatalog(sources, now);
