import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Lexer } from '../../../src/sources/rust/lexer.ts';
import { splitTokens, tokenizeFile, tokenizeFragment } from '../../../src/sources/rust/tokens.ts';

const shown = (source) => tokenizeFile(source, 'a.rs').map(({ kind, value }) => `${kind} ${value}`);

describe('tokenizing', () => {
  it('skips comments, nested ones too, and keeps doc comments', () => {
    const source = 'a // b\n/* c /* d */ e */ /**/ /***/ //// f\n/// g\n//! h\n/** i\n * j */ ////\n////';
    expect(shown(source)).toEqual(['word a', 'doc g', 'inner-doc h', 'doc i\nj']);
  });

  it('reads strings of every kind', () => {
    const source = String.raw`"a\"//\\" r"b\" br##"c"#)"## b"d\x21" c"\u{e9}" cr"f" r#type "g\
      h"`;
    expect(shown(source)).toEqual([
      'string a"//\\',
      'string b\\',
      'string c"#)',
      'string d!',
      'string é',
      'string f',
      'word r#type',
      'string gh',
    ]);
  });

  it('tells characters from lifetimes', () => {
    const kinds = tokenizeFile(String.raw`'a' 'a '"' '\'' b'(' '\u{10FFFF}' '🦀' 'static '\\' '_`, 'a.rs');
    expect(kinds.map(({ kind }) => kind).join(' ')).toBe(
      'char lifetime char char char char char lifetime char lifetime',
    );
  });

  it('joins only paths and arrows, and keeps ranges out of numbers', () => {
    expect(tokenizeFragment('a::b->c=>1.5f32>>0..2').map(({ text }) => text)).toEqual(
      'a :: b -> c => 1.5f32 > > 0 . . 2'.split(' '),
    );
  });

  it('nests groups and splits lists', () => {
    const [group] = tokenizeFile('(a, f(b, c), ",",)', 'a.rs');
    expect(group).toMatchObject({ kind: 'group', text: '(', start: 0, end: 18 });
    expect(splitTokens(group.children).map((part) => part.length)).toEqual([1, 2, 1]);
  });

  it.each(['fn a() {', 'a /* b', 'a "b', 'a "b\\"', 'r#"a"', 'a }'])('refuses the file %s', (source) => {
    expect(() => tokenizeFile(source, 'lib.rs')).toThrow(/^lib\.rs is cut off/);
    expect(tokenizeFragment(source)).not.toEqual([]);
  });

  it('skips a group to where reading each token would end it', () => {
    const pieces = String.raw`( ) { } " r#" "# r" ' '(' 'a \ / /* */ // for b`.split(' ');
    const text = fc.array(fc.constantFrom(...pieces, '\n'), { maxLength: 14 });
    const property = fc.property(text, (parts) => {
      const [slow, fast] = [0, 1].map(() => new Lexer(`{ ${parts.join(' ')} } }`));
      slow.next();
      fast.next();
      for (let depth = 1; depth > 0 && slow.next() !== 'end'; ) {
        depth += { '{': 1, '}': -1 }[slow.text] ?? 0;
      }
      fast.skipGroup();
      expect([fast.kind, fast.end]).toEqual([slow.kind, slow.end]);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
