import { describe, expect, it } from 'vitest';
import { Macro } from '../../../src/sources/rust/macros/macro.ts';

const expand = (rules: string, call: string) => new Macro(rules).expand(call)?.replace(/\s+/g, '');

describe('expanding a macro', () => {
  it('uses the first rule that matches, or none', () => {
    const rules = '(a $x:literal) => { one }; (a $x:ident) => { two $x }; ($($all:tt)+) => { three }';
    expect(['a -1', 'a b', 'a b c', ''].map((call) => expand(rules, call))).toEqual([
      'one',
      'twob',
      'three',
      undefined,
    ]);
  });

  it.each([
    [
      'ty',
      "u8 &'a mut [T] Map<K, Vec<V>> <T as A>::B fn(u8) -> u8 *const T",
      "u8|&'amut[T]|Map<K,Vec<V>>|<TasA>::B|fn(u8)->u8|*constT",
    ],
    ['tt', 'a <<= (b c) + -', 'a|<<=|(bc)|+|-'],
    ['item', '#[a] fn b() {} struct C; const D: u8 = { 1 };', '#[a]fnb(){}|structC;|constD:u8={1};'],
    ['meta', 'a b::c(d) e = "f"', 'a|b::c(d)|e="f"'],
  ])('knows where each %s ends', (fragment, call, parts) => {
    expect(expand(`($($x:${fragment})*) => { $($x)|* }`, call)).toBe(parts);
  });

  it('does not end an expression inside its generics', () => {
    expect(expand('($($x:expr),*) => { $($x)|* }', 'f::<A, B>(1, 2), a < b')).toBe('f::<A,B>(1,2)|a<b');
  });

  it('repeats in depth, with optional parts and trailing separators', () => {
    const rules =
      '($($v:vis $t:ident $(as $n:ident)? [$($m:ident),*]),+ $(,)?) => { $($($v $t.$m;)* $($n)?)* }';
    expect(expand(rules, 'pub(crate) a [x, y], b as c [],')).toBe('pub(crate)a.x;pub(crate)a.y;c');
  });

  it('hands doc comments over as attributes', () => {
    expect(expand('($(#[$a:meta])* $n:ident) => { $(#[$a])* $n }', '/// Say "$x".\n#[b] c')).toBe(
      '#[doc="Say\\"$x\\"."]#[b]c',
    );
  });

  it('leaves alone comments, strings, and the variables of a macro that it defines', () => {
    const rules = '($x:ident) => { "$x" /* $x */ $crate::$x! { ($($y:tt),*) => { $y } } }';
    expect(expand(rules, 'a')).toBe('"$x"/*$x*/crate::a!{($($y:tt),*)=>{$y}}');
  });

  it('joins names', () => {
    expect(expand(`($($x:ident)*) => { $(\${concat(get_, $x)};)* }`, 'a b')).toBe('get_a;get_b;');
  });
});
