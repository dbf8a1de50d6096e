import { Macro } from '../../rust/macros/macro.ts';
import { type Definition, moduleOf } from './model.ts';

/** rustc's own limit on nested expansions. */
const MAX_DEPTH = 128;
/** Some four times what the real library expands to, so that a runaway macro cannot hold up the scan. */
const MAX_EXPANDED_CHARACTERS = 60_000_000;

/** What a call counts for, however little it yields. */
const CALL_COST = 1000;

/** Knows which macro a name means at each point of the reading, and expands calls. */
export class MacroTable {
  private readonly anywhere = new Map<string, Macro>();
  private waiting: (() => void)[] = [];
  private depth = 0;
  private expanded = 0;

  define({ name }: Definition, container: Definition, rules: string): void {
    const macro = new Macro(rules);
    const module = moduleOf(container);
    module.macros ??= new Map();
    module.macros.set(name, macro);
    this.anywhere.set(name, macro);
  }

  /** What `#[macro_use]` on a module does. */
  passUp(module: Definition, parent: Definition): void {
    parent.macros = new Map([...(parent.macros ?? []), ...(module.macros ?? [])]);
  }

  /** A macro that is imported by path may be declared further on, so such a call waits for `finishCalls`. */
  call(name: string, argumentText: string, container: Definition, read: (expansion: string) => void): void {
    let scope: Definition | null = container;
    while (scope && !scope.macros?.has(name)) scope = scope.parent;
    const macro = scope?.macros?.get(name) ?? this.anywhere.get(name);
    if (macro) this.expand(macro, argumentText, read);
    else this.waiting.push(() => this.expand(this.anywhere.get(name), argumentText, read));
  }

  finishCalls(): void {
    for (const call of this.waiting) call();
    this.waiting = [];
  }

  private expand(macro: Macro | undefined, argumentText: string, read: (expansion: string) => void): void {
    if (this.depth >= MAX_DEPTH || this.expanded > MAX_EXPANDED_CHARACTERS) return;
    const expansion = macro?.expand(argumentText);
    if (!expansion) return;
    this.expanded += expansion.length + CALL_COST;
    this.depth++;
    read(expansion);
    this.depth--;
  }
}
