import type { Lexer } from '../../rust/lexer.ts';
import { stringValue } from '../../rust/literals.ts';
import type { AttributeReader } from './attributes.ts';
import { isOver, nameAt, readImplHeader, readType, readUseTree, skipTo } from './headers.ts';
import { announcesItem, ItemCursor } from './item-cursor.ts';
import type { MacroTable } from './macro-table.ts';
import { addMember, crateOf, Definition } from './model.ts';
import { type Folders, inlineFolders } from './module-files.ts';

/** What reading one text needs from the reading of the whole library. */
export interface Surroundings {
  attributes: AttributeReader;
  macros: MacroTable;
  readModule(module: Definition, folders: Folders): void;
  include(path: string, container: Definition, folders: Folders): void;
}

const QUALIFIERS = new Set(['const', 'unsafe', 'safe', 'async', 'auto', 'default', 'final', 'extern']);
const VALUES = new Set(['function', 'method', 'constant']);
const CONST_ITEMS = new Set(['fn', 'trait', 'impl']);
/** Built into the compiler or a crate of their own. Each `{…}` in a call is items for some platform. */
const PLATFORM_SWITCHES = new Set(['cfg_select', 'cfg_match', 'cfg_if']);

/** Reads the items in one text. Function bodies are skipped, and what it does not know is passed over. */
export class ItemReader {
  private readonly cursor: ItemCursor;
  private readonly lexer: Lexer;
  private readonly around: Surroundings;
  private endedMidItem = false;
  private platformSwitches = 0;

  constructor(source: string, around: Surroundings) {
    this.cursor = new ItemCursor(source, around.attributes);
    this.lexer = this.cursor.lexer;
    this.around = around;
  }

  /** Returns whether the text was whole. */
  readAll(container: Definition, folders: Folders): boolean {
    this.readItems(container, folders);
    return this.lexer.kind === 'end' && !this.lexer.cutOff && !this.endedMidItem;
  }

  private readItems(container: Definition, folders: Folders): void {
    const { lexer, cursor } = this;
    let item = cursor.startItem(container);
    for (; !isOver(lexer); item = cursor.startItem(container)) {
      item.isPublic ||= container.kind === 'trait';
      item.attributes.conditional ||= this.platformSwitches > 0;

      if (item.attributes.neverBuilt) cursor.finishItem(item);
      else this.readItem(item, container, folders);
      if (lexer.kind === 'end') this.endedMidItem = true;
    }
    if (lexer.kind === 'end' && announcesItem(item)) this.endedMidItem = true;
  }

  /** From the token after an item's visibility to its last. */
  private readItem(item: Definition, container: Definition, folders: Folders): void {
    const { lexer } = this;
    let keyword = lexer.text;
    while (QUALIFIERS.has(keyword) || lexer.kind === 'string') {
      item.isConst ||= keyword === 'const';
      lexer.next();
      keyword = lexer.text;
    }
    if (item.isConst && !CONST_ITEMS.has(keyword)) this.readConstant(item, container);
    else if (keyword === '{') this.readItems(container, folders);
    else if (lexer.kind !== 'word') this.cursor.finishItem(item);
    else {
      lexer.next();
      this.readAfter(keyword, item, container, folders);
    }
  }

  private readAfter(keyword: string, item: Definition, container: Definition, folders: Folders): void {
    const { lexer } = this;
    switch (keyword) {
      case 'fn':
        this.declare(item, container.kind === 'module' ? 'function' : 'method', container);
        this.cursor.finishItem(item);
        break;
      case 'static':
        this.readConstant(item, container);
        break;
      case 'struct':
      case 'union':
      case 'enum':
      case 'trait':
        this.declare(item, keyword === 'trait' ? 'trait' : 'type', container);
        skipTo(lexer, ';', '(');
        // The fields of a tuple struct have no names, but may have gates.
        if (lexer.is('(')) {
          this.cursor.skipGroup(item);
          lexer.next();
          skipTo(lexer, ';');
        }
        if (!lexer.is('{')) break;
        if (keyword === 'trait') this.readItems(item, folders);
        else this.readFields(item, keyword === 'enum');
        break;
      case 'type':
        this.declare(item, 'type', container);
        skipTo(lexer, '=', ';');
        if (lexer.is('=') && lexer.next() !== 'end') item.target = readType(lexer);
        this.skipExpression(item, ';');
        break;
      case 'impl':
        this.readImpl(item, container, folders);
        break;
      case 'mod':
        this.readModule(item, container, folders);
        break;
      case 'macro_rules':
      case 'macro':
        this.readMacro(item, container);
        break;
      default:
        if (keyword === 'use') this.readImports(item, container, []);
        else if (keyword === 'crate' && !lexer.is('::')) this.readImports(item, container, ['']);
        else this.readMacroCall(keyword, item, container, folders);
    }
  }

  private declare(item: Definition, kind: Definition['kind'], container: Definition): void {
    item.kind = kind;
    item.name = nameAt(this.lexer);
    // No path leads through a private function or constant.
    if (item.isPublic || !VALUES.has(kind)) addMember(container, item);
  }

  private readImports(use: Definition, container: Definition, prefix: string[]): void {
    readUseTree(this.lexer, prefix, (name, target) => {
      const binding = new Definition(container, use.source, use.offset, use.attributes);
      binding.kind = 'import';
      binding.name = name;
      binding.target = target;
      binding.isPublic = use.isPublic;
      addMember(container, binding);
    });
    skipTo(this.lexer, ';');
  }

  private readConstant(item: Definition, container: Definition): void {
    const { lexer } = this;
    if (lexer.is('mut')) lexer.next();
    item.isConst = false;
    this.declare(item, 'constant', container);
    this.skipExpression(item, ';');
  }

  private skipExpression(item: Definition, follower: string): void {
    const { lexer } = this;
    for (; !isOver(lexer) && !lexer.is(follower); lexer.next()) {
      if (lexer.kind === 'open') this.cursor.skipGroup(item);
    }
  }

  private readFields(type: Definition, isEnum: boolean): void {
    const { lexer } = this;
    do {
      const field = this.cursor.startItem(type);
      field.isPublic ||= isEnum;
      if (lexer.kind === 'word' && field.isPublic) this.declare(field, isEnum ? 'variant' : 'field', type);
      if (isEnum) this.skipExpression(field, ',');
      else skipTo(lexer, ',');
    } while (lexer.is(','));
  }

  private readImpl(impl: Definition, container: Definition, folders: Folders): void {
    const { lexer } = this;
    impl.kind = 'impl';
    readImplHeader(lexer, impl);
    addMember(container, impl);
    if (!lexer.is('{')) return;
    if (!impl.trait || impl.trait.at(-1) === 'Deref') this.readItems(impl, folders);
    else this.cursor.skipGroup(impl);
  }

  private readModule(module: Definition, container: Definition, folders: Folders): void {
    const { lexer } = this;
    this.declare(module, 'module', container);
    if (lexer.next() === 'open') {
      module.body = { source: lexer.source, offset: lexer.end };
      this.readItems(module, inlineFolders(module, folders));
    } else if (lexer.is(';')) this.around.readModule(module, folders);
    if (module.attributes.macroUse) this.around.macros.passUp(module, container);
  }

  private readMacro(item: Definition, container: Definition): void {
    const { lexer, cursor } = this;
    if (lexer.is('!')) lexer.next();
    item.isPublic ||= item.attributes.macroExport;
    this.declare(item, 'macro', item.attributes.macroExport ? crateOf(container) : container);
    if (lexer.next() !== 'open') return;
    const { start } = lexer;
    let rules = cursor.skipGroup(item);
    // `macro name(…) {…}` has one rule, and `macro_rules! name (…);` ends here.
    if (lexer.is(')') && lexer.next() === 'open') {
      item.isAttributeMacro = rules === '$item:item';
      cursor.skipGroup(item);
      rules = lexer.source.slice(start, lexer.end);
    }
    this.around.macros.define(item, container, rules);
  }

  private readMacroCall(firstWord: string, call: Definition, container: Definition, folders: Folders): void {
    const { lexer, cursor, around } = this;
    let name = firstWord;
    for (; lexer.is('::') && lexer.next() === 'word'; lexer.next()) name = lexer.text;
    if (!lexer.is('!') || lexer.next() !== 'open') cursor.finishItem(call);
    else if (PLATFORM_SWITCHES.has(name)) {
      this.platformSwitches++;
      for (lexer.next(); !isOver(lexer); lexer.next()) {
        if (lexer.is('{')) this.readItems(container, folders);
        else if (lexer.kind === 'open') lexer.skipGroup();
      }
      this.platformSwitches--;
    } else if (name === 'include')
      around.include(stringValue(cursor.skipGroup(call).trim()), container, folders);
    else {
      around.macros.call(name, cursor.skipGroup(call), container, (expansion) => {
        new ItemReader(expansion, around).readAll(container, folders);
      });
    }
  }
}
