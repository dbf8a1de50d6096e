import { crateOf, type Definition, moduleOf, type WrittenPath } from '../syntax/model.ts';

/** A name that a module offers to the outside. */
export interface Export {
  name: string;
  definition: Definition;
  /** The module's own `pub use` that brings it in, if it is not declared there. */
  via: Definition | undefined;
}

interface Scope {
  named: Map<string, Definition[]>;
  globs: Definition[];
}

const NONE: readonly Definition[] = [];

/** Most lookups find one thing or none, and then need no new array. */
function joined(a: readonly Definition[], b: readonly Definition[]): readonly Definition[] {
  if (b.length === 0) return a;
  return a.length === 0 ? b : a.concat(b);
}

/** Types, values and macros may share a name without hiding each other. */
function namespaceOf({ kind }: Definition): string {
  if (kind === 'function' || kind === 'constant') return 'value';
  return kind === 'macro' ? kind : 'type';
}

/** Resolves paths through `use` declarations. A name has several meanings where platforms differ. */
export class Names {
  private readonly crates: readonly Definition[];
  private readonly scopes = new Map<Definition, Scope>();
  private readonly targets = new Map<Definition, readonly Definition[]>();
  private readonly exported = new Map<Definition, Export[]>();

  constructor(crates: readonly Definition[]) {
    this.crates = crates;
  }

  /** What a path means inside `place`. A leading empty segment makes the next one a crate's name. */
  resolve(path: WrittenPath, place: Definition): readonly Definition[] {
    let found = NONE;
    for (let at = 0; at < path.length; at++) {
      const name = path[at] as string;
      if (at === 0) found = this.resolveFirst(name, moduleOf(place));
      else if (at === 1 && path[0] === '') found = name === 'self' ? [crateOf(place)] : this.crateNamed(name);
      else found = this.lookUpInEach(name, found);
    }
    return found;
  }

  /** The same for a type or a trait, which may also come from the prelude. */
  resolveType(path: WrittenPath, place: Definition): Definition | undefined {
    const isType = ({ kind }: Definition): boolean => kind === 'type' || kind === 'trait';
    const types = this.resolve(path, place).filter(isType);
    const found = types.find(({ attributes }) => !attributes.unusual) ?? types[0];
    if (found || path.length !== 1) return found;
    const preludes = [crateOf(place).name, 'core', 'std'];
    for (const crate of preludes) {
      const inPrelude = this.resolve(['', crate, 'prelude', 'v1', ...path], place).find(isType);
      if (inPrelude) return inPrelude;
    }
    return undefined;
  }

  exportsOf(module: Definition): Export[] {
    const known = this.exported.get(module);
    if (known) return known;
    const exports: Export[] = [];
    this.exported.set(module, exports);
    const globs: Definition[] = [];
    for (const member of module.members ?? NONE) {
      if (!member.isPublic || member.name === '_') continue;
      if (member.name === '*') globs.push(member);
      else if (member.kind !== 'import')
        exports.push({ name: member.name, definition: member, via: undefined });
      else {
        for (const definition of this.targetsOf(member)) {
          if (definition.isPublic) exports.push({ name: member.name, definition, via: member });
        }
      }
    }
    for (const via of globs) {
      for (const source of this.targetsOf(via)) {
        if (source.kind !== 'module' || source === module) continue;
        for (const { name, definition } of this.exportsOf(source)) {
          if (!this.hides(module, name, definition)) exports.push({ name, definition, via });
        }
      }
    }
    return exports;
  }

  private hides(module: Definition, name: string, globbed: Definition): boolean {
    const own = this.scopeOf(module).named.get(name);
    return !!own && this.meaningsOf(own).some((meaning) => namespaceOf(meaning) === namespaceOf(globbed));
  }

  private crateNamed(name: string): readonly Definition[] {
    return this.crates.filter((crate) => crate.name === name);
  }

  private resolveFirst(name: string, module: Definition): readonly Definition[] {
    if (name === '') return NONE;
    if (name === 'crate') return [crateOf(module)];
    if (name === 'self') return [module];
    const local = this.lookUp(name, module);
    if (local.some(({ kind }) => kind === 'module')) return local;
    // `extern crate a as b` in a crate's root names `b` in all its modules.
    const renamed = this.scopeOf(crateOf(module))
      .named.get(name)
      ?.filter(({ target }) => target?.[0] === '');
    return [...local, ...(renamed?.length ? this.meaningsOf(renamed) : this.crateNamed(name))];
  }

  private lookUp(name: string, module: Definition, seen?: Set<Definition>): readonly Definition[] {
    if (name === 'super') return module.parent ? [moduleOf(module.parent)] : NONE;
    const { named, globs } = this.scopeOf(module);
    const own = this.meaningsOf(named.get(name) ?? NONE);
    if (own.length > 0 || globs.length === 0) return own;
    return this.lookUpInEach(name, this.meaningsOf(globs), (seen ?? new Set()).add(module));
  }

  private lookUpInEach(
    name: string,
    places: readonly Definition[],
    seen?: Set<Definition>,
  ): readonly Definition[] {
    let found = NONE;
    for (const place of places) {
      if (place.kind === 'module' && !seen?.has(place)) found = joined(found, this.lookUp(name, place, seen));
    }
    return found;
  }

  private meaningsOf(members: readonly Definition[]): readonly Definition[] {
    let meanings = NONE;
    for (const member of members)
      meanings = joined(meanings, member.kind === 'import' ? this.targetsOf(member) : [member]);
    return meanings;
  }

  private targetsOf(use: Definition): readonly Definition[] {
    let targets = this.targets.get(use);
    if (!targets) {
      // An import that leads back to itself finds nothing that way.
      this.targets.set(use, NONE);
      targets = [...new Set(this.resolve(use.target ?? [], use))];
      this.targets.set(use, targets);
    }
    return targets;
  }

  private scopeOf(module: Definition): Scope {
    let scope = this.scopes.get(module);
    if (scope) return scope;
    scope = { named: new Map(), globs: [] };
    for (const member of module.members ?? NONE) {
      if (member.kind === 'impl') continue;
      if (member.name === '*') scope.globs.push(member);
      else if (!scope.named.get(member.name)?.push(member)) scope.named.set(member.name, [member]);
    }
    this.scopes.set(module, scope);
    return scope;
  }
}
