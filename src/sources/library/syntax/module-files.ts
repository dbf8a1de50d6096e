import { basename, dirname, join } from 'node:path';
import type { Definition } from './model.ts';

/** Where the files that a piece of source names are looked for. */
export interface Folders {
  /** For `mod name;`. */
  modules: string;
  /** For `#[path = "…"]`. */
  paths: string;
  /** For `include!("…")`. */
  includes: string;
}

/** `ownsFolder` is for crate roots and files named by `#[path]`, which behave like a `mod.rs`. */
export function fileFolders(file: string, ownsFolder: boolean): Folders {
  const folder = dirname(file);
  const modules = ownsFolder || basename(file) === 'mod.rs' ? folder : join(folder, basename(file, '.rs'));
  return { modules, paths: folder, includes: folder };
}

export function inlineFolders({ name, attributes }: Definition, outer: Folders): Folders {
  const folder = attributes.path ? join(outer.paths, attributes.path) : join(outer.modules, name);
  return { modules: folder, paths: folder, includes: outer.includes };
}

/** The files in which `mod name;` may be. */
export function moduleFiles({ name, attributes }: Definition, folders: Folders): [string, ...string[]] {
  if (attributes.path) return [join(folders.paths, attributes.path)];
  return [join(folders.modules, `${name}.rs`), join(folders.modules, name, 'mod.rs')];
}
