import type { Version } from '../../../feature/version.ts';
import { Lexer } from '../../rust/lexer.ts';
import { splitTokens, type Token, tokenizeFragment } from '../../rust/tokens.ts';
import { whenTrue } from './cfg.ts';
import { Attributes, gatesOf } from './model.ts';
import { fieldsOf, isStabilityName, parseStability, type Stability, versionOf } from './stability.ts';

type Effect = (attributes: Attributes) => void;

const TELLING = 'stable|deprecated|path\\b|hidden|no_inline|macro_use|macro_export|derive\\b|doc_primitive';
const WORDS_AND_STRINGS = '[^[\\]"\'/#]*(?:"[^"\\\\]*"[^[\\]"\'/#]*)*';
const PLAIN_ATTRIBUTE = `#\\[(?:doc ?=|(?!cfg\\b|test\\]|[^\\]]*?(?:${TELLING})))${WORDS_AND_STRINGS}\\]`;
/** Space, line comments, and attributes that surely say nothing of interest: most of the library's text. */
const UNTELLING = new RegExp(`(?:\\s+|//[^\\n]*|${PLAIN_ATTRIBUTE}){0,4096}`, 'y');
const MAY_TELL = new RegExp(`^\\s*(?!doc\\s*=)(?:cfg\\b|test\\s*$|[^]*?(?:${TELLING}))`);
const NO_GATE_NAME = /(?:[^"'/#\w]+|(?!\w*stable|[bc]?r?["'#])\w+|\/\/[^\n]*|"[^"\\]*"){0,4096}/y;

function addOtherGates(attributes: Attributes, gates: readonly Stability[]): void {
  if (gates.length > 0) attributes.otherGates = attributes.otherGates?.concat(gates) ?? gates;
}

function stabilityEffect(stability: Stability, isUsual: boolean): Effect {
  const field = stability.governs === 'use' ? 'stability' : 'constStability';
  const isAside = stability.governs === 'default-body' || stability.level === 'removed';
  return (attributes) => {
    if (attributes.neverBuilt) return;
    stability.uses++;
    const earlier = attributes[field];
    if (isAside || (earlier && !isUsual)) return addOtherGates(attributes, [stability]);
    if (earlier) addOtherGates(attributes, [earlier]);
    attributes[field] = stability;
  };
}

const setting =
  (values: Partial<Attributes>): Effect =>
  (attributes) =>
    void Object.assign(attributes, values);

/** Reads attributes, and remembers every stability attribute that it meets. */
export class AttributeReader {
  private readonly treeVersion: Version;
  private readonly effectsByText = new Map<string, Effect[]>();
  private readonly all: Stability[] = [];

  constructor(treeVersion: Version) {
    this.treeVersion = treeVersion;
  }

  get stabilities(): Stability[] {
    return this.all.filter(({ uses }) => uses > 0);
  }

  /** Moves to the first token of the next item. Inner attributes on the way are its container's. */
  read(lexer: Lexer, outer: Attributes, container: Attributes): void {
    for (;;) {
      const kind = lexer.nextAfter(UNTELLING);
      if (kind === 'doc' || kind === 'inner-doc') continue;
      if (kind !== 'punct' || !lexer.is('#')) return;
      const isInner = lexer.next() === 'punct';
      if (isInner) lexer.next();
      if (lexer.kind !== 'open') return;
      for (const effect of this.effectsOf(lexer, lexer.end, 1)) effect(isInner ? container : outer);
    }
  }

  /** Finds the stability attributes in text that is not read as items, such as a macro's rules or arguments. */
  readLoose(source: string, owner: Attributes): void {
    const found = new Attributes();
    const lexer = new Lexer(source);
    while (lexer.nextAfter(NO_GATE_NAME) !== 'end') {
      const { start, text } = lexer;
      const isWhole = text === '#' && source.startsWith('[cfg_attr', lexer.end);
      if (!(isWhole || isStabilityName(text)) || lexer.next() !== 'open') continue;
      for (const effect of this.effectsOf(lexer, isWhole ? lexer.end : start, isWhole ? 1 : 0)) effect(found);
    }
    addOtherGates(owner, gatesOf(found));
  }

  /** Skips the group that the lexer is at. The attribute runs from `start` to its end, less `trim`. */
  private effectsOf(lexer: Lexer, start: number, trim: number): Effect[] {
    lexer.skipGroup();
    const text = lexer.source.slice(start, lexer.end - trim);
    let effects = this.effectsByText.get(text);
    if (!effects) {
      effects = MAY_TELL.test(text) ? this.parse(tokenizeFragment(text), true) : [];
      this.effectsByText.set(text, effects);
    }
    return effects;
  }

  private parse([head, group, value]: readonly Token[], isUsual: boolean): Effect[] {
    const inner = group?.children ?? [];
    switch (head?.text) {
      case 'cfg_attr': {
        const [condition = [], ...attributes] = splitTokens(inner);
        const when = whenTrue(condition);
        if (when === 'never') return [];
        return attributes.flatMap((attribute) => this.parse(attribute, isUsual && when === 'usually'));
      }
      case 'cfg': {
        const when = whenTrue(inner);
        if (when === 'never') return [setting({ neverBuilt: isUsual })];
        return [setting(when === 'usually' ? { conditional: true } : { conditional: true, unusual: true })];
      }
      case 'test':
        return [setting({ neverBuilt: true })];
      case 'doc':
        if (inner.some(({ text }) => text === 'hidden')) return [setting({ hidden: isUsual })];
        return inner.some(({ text }) => text === 'no_inline') ? [setting({ noInline: true })] : [];
      case 'deprecated': {
        const since = versionOf(fieldsOf(inner).since, this.treeVersion);
        return isUsual ? [setting({ deprecated: { since } })] : [];
      }
      case 'derive': {
        const names = splitTokens(inner).map((path) => path.at(-1)?.text ?? '');
        return [
          (attributes) => void Object.assign(attributes, { derives: names.concat(attributes.derives ?? []) }),
        ];
      }
      case 'path':
        return [setting({ path: value?.value })];
      case 'rustc_doc_primitive':
        return [setting({ primitive: value?.value })];
      case 'macro_use':
        return [setting({ macroUse: true })];
      case 'macro_export':
        return [setting({ macroExport: true })];
      default: {
        const stability = parseStability(head?.text ?? '', inner, this.treeVersion);
        if (stability) this.all.push(stability);
        return stability ? [stabilityEffect(stability, isUsual)] : [];
      }
    }
  }
}
