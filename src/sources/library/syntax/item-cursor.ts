import { Lexer } from '../../rust/lexer.ts';
import type { AttributeReader } from './attributes.ts';
import { isOver } from './headers.ts';
import { Definition } from './model.ts';

const SIGNATURE = /(?:[^()[\]{};"'/]+|\([^()"'/]*\)){0,64}/y;
const GATE_MARK = 'stable(';

/** Whether docs, attributes or `pub` follow the position, which means that an item must too. */
export function announcesItem({ source, offset, isPublic }: Definition): boolean {
  const lexer = new Lexer(source, offset);
  while (lexer.next() !== 'end') {
    if (lexer.kind === 'doc' || (lexer.is('#') && lexer.next() !== 'punct')) return true;
    if (lexer.kind === 'open') lexer.skipGroup();
  }
  return isPublic;
}

/** Moves over the parts that all items have, and misses no gate in what it skips. */
export class ItemCursor {
  readonly lexer: Lexer;
  private readonly attributes: AttributeReader;
  private nextGateMark = -1;

  constructor(source: string, attributes: AttributeReader) {
    this.lexer = new Lexer(source);
    this.attributes = attributes;
  }

  /** Reads the next item's attributes and visibility. */
  startItem(container: Definition): Definition {
    const { lexer } = this;
    const item = new Definition(container, lexer.source, lexer.end);
    this.attributes.read(lexer, item.attributes, container.attributes);
    if (!lexer.is('pub')) return item;
    lexer.next();
    item.isPublic = !lexer.is('(');
    // `pub impl(crate) trait` limits who may implement the trait, and not who may see it.
    if (lexer.is('impl')) lexer.next();
    if (lexer.is('(')) {
      lexer.skipGroup();
      lexer.next();
    }
    return item;
  }

  /** Moves to the `;` or `}` that ends the item. */
  finishItem(item: Definition): void {
    const { lexer } = this;
    for (; !isOver(lexer) && !lexer.is(';'); lexer.nextAfter(SIGNATURE)) {
      if (lexer.kind !== 'open') continue;
      this.skipGroup(item);
      if (lexer.is('}')) return;
    }
    // That bracket closes the container, which must see it too.
    if (lexer.kind === 'close') lexer.end = lexer.start;
  }

  /** Returns the group's content. Gates in it are noted, and credited to the item. */
  skipGroup({ attributes }: Definition): string {
    const { lexer } = this;
    const start = lexer.end;
    lexer.skipGroup();
    const content = lexer.source.slice(start, lexer.start);
    if (this.nextGateMark < start) {
      const mark = lexer.source.indexOf(GATE_MARK, start);
      this.nextGateMark = mark < 0 ? lexer.source.length : mark;
    }
    if (this.nextGateMark < lexer.start && !attributes.neverBuilt)
      this.attributes.readLoose(content, attributes);
    return content;
  }
}
