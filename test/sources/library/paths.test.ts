import { describe, expect, it } from 'vitest';
import { inner, scanned, stable, unstable } from './tiny-library.ts';

const S = stable();

describe('public paths', () => {
  it('follows re-exports across crates, prefers std, and leaves out what is private', () => {
    const { gatesByPath, item } = scanned({
      'core/src/lib.rs': `${S} pub mod shapes; ${unstable('bare')} pub mod bare_metal {}`,
      'core/src/shapes.rs': `
        mod round; mod flat;
        pub use self::{round::{Ball as Sphere}, flat::*};
        ${S} pub mod extra { pub use super::Square; }`,
      'core/src/shapes/round.rs': `${stable('ball')} pub struct Ball; ${S} pub struct Unexported;`,
      'core/src/shapes/flat/mod.rs': `${stable('square')} pub struct Square; ${S} pub(crate) fn helper() {}`,
      'alloc/src/lib.rs': `use core::shapes; impl shapes::Sphere { ${unstable('roll')} pub fn roll() {} fn own() {} }`,
      'std/src/lib.rs':
        'extern crate core as base; mod inside { pub use base::shapes; } pub use inside::shapes;',
    });
    expect(gatesByPath).toEqual({
      'std::shapes': 'first',
      'std::shapes::extra': 'first',
      'std::shapes::Sphere': 'ball',
      'std::shapes::Sphere::roll': 'roll',
      'std::shapes::Square': 'square',
      'core::bare_metal': 'bare',
    });
    expect(item('std::shapes::Square').alsoIn).toEqual(['std::shapes::extra']);
  });

  it('follows #[path], include! and platform switches', () => {
    const { gatesByPath } = scanned({
      'std/src/lib.rs': `
        #[path = "../../elsewhere/root.rs"] ${unstable('far')} pub mod far;
        include!("more.rs");
        cfg_select! { unix => { ${unstable('u')} pub fn u() {} } _ => { mod absent; ${unstable('w')} pub fn w() {} } }
        cfg_if::cfg_if! { if #[cfg(a)] { ${unstable('a')} pub fn a() {} } else { ${unstable('b')} pub fn b() {} } }`,
      'std/src/more.rs': `${unstable('included')} pub fn included() {}`,
      'elsewhere/root.rs': 'pub mod child;',
      'elsewhere/child.rs': 'pub fn deep() {}',
    });
    expect(gatesByPath).toMatchObject({ 'std::far::child::deep': 'far', 'std::included': 'included' });
    expect(gatesByPath).toMatchObject({ 'std::u': 'u', 'std::w': 'w', 'std::a': 'a', 'std::b': 'b' });
  });

  it('passes gates down as the compiler does', () => {
    const { gatesByPath } = scanned({
      'std/src/lib.rs': `pub mod young;
        ${stable('kind')} pub enum Kind { Old = 1 << 2, ${unstable('new_kind')} New(u8, u8), Last }
        ${unstable('batch')} impl Kind { pub const LIMIT: u8 = { 1 } + 2; pub fn many<T: Fn() -> u8>([a, b]: [T; 2]) {} }`,
      'std/src/young.rs': `${inner(unstable('young'))}
        pub trait Grow { type Size; fn grow(&self); ${unstable('shrink')} fn shrink() {} }
        pub struct Pot<T = u8> { pub soil: Result<T, T>, water: u8 }
        ${S} pub fn stuck() {}
        ${S} #[rustc_allowed_through_unstable_modules = "moved"] pub fn free() {}`,
    });
    expect(gatesByPath).toEqual({
      'std::Kind': 'kind',
      'std::Kind::Old': 'kind',
      'std::Kind::New': 'new_kind',
      'std::Kind::Last': 'kind',
      'std::Kind::LIMIT': 'batch',
      'std::Kind::many': 'batch',
      'std::young': 'young',
      'std::young::Grow': 'young',
      'std::young::Grow::Size': 'young',
      'std::young::Grow::grow': 'young',
      'std::young::Grow::shrink': 'shrink',
      'std::young::Pot': 'young',
      'std::young::Pot::soil': 'young',
      'std::young::stuck': 'young',
      'std::young::free': 'first',
    });
  });

  it('names the methods of built-in types and those that macros make', () => {
    const primitives = ['u8', 'u16', 'slice', 'array', 'pointer'].map(
      (name) => `#[rustc_doc_primitive = "${name}"] ${S} mod prim_${name} {}`,
    );
    const { gatesByPath } = scanned(`${primitives.join('\n')}
      #[macro_use] mod tools {
        macro_rules! halving { ($gate:meta) => { #[$gate] pub const fn half(self) -> Self { self / 2 } } }
      }
      macro_rules! numbers { ($($t:ty => $gate:meta),*) => { $(impl $t { halving!($gate); })* } }
      numbers!(u8 => unstable(feature = "small", issue = "1"), u16 => stable(feature = "big", since = "1.2.0"));
      impl<T> [T] { ${S} pub fn a() {} }
      impl<T, const N: usize> [T; N] { ${S} pub fn b() {} }
      impl<T: ?Sized> *const T { ${S} pub fn c() {} }
      later::made!(Made);
      mod later { pub(crate) macro made($name:ident) { ${unstable('made')} pub struct $name; } }
      mod deep { #[macro_export] ${stable('shout')} macro_rules! shout { () => {} } }`);
    expect(gatesByPath).toMatchObject({ 'u8::half': 'small', 'u16::half': 'big', 'std::Made': 'made' });
    expect(gatesByPath).toMatchObject({ 'slice::a': 'first', 'array::b': 'first', 'pointer::c': 'first' });
    expect(gatesByPath['std::shout!']).toBe('shout');
  });

  it('records what lends a type its methods', () => {
    const { item } = scanned(`${inner(unstable('all'))}
      pub trait Deref { type Target; }
      pub trait Walk { fn walk(); }
      pub trait Twin { fn twin(); }
      pub trait Anything { fn any(); }
      pub struct Inside;
      #[derive(Twin)] #[doc(alias = "Wrapper", alias("Case", "+"))] pub struct Box<T>(T);
      pub type Bytes = Box<u8>;
      impl<T> Deref for Box<T> { type Target = Inside; }
      impl<T> Walk for &Box<T> {}
      impl<T: Walk> Anything for T {}
      impl Box<Inside> { pub fn open() {} }`);
    expect(item('std::Box')).toMatchObject({
      aliases: ['Wrapper', 'Case'],
      derefsTo: 'std::Inside',
      traits: ['std::Deref', 'std::Twin', 'std::Walk'],
    });
    expect(item('std::Bytes').aliasOf).toBe('std::Box');
    expect(item('std::Anything').blanket).toBe(true);
    expect(item('std::Box::open').onBoxed).toEqual(['std::Inside']);
  });

  it('lists an intrinsic once, with the gate of the usual platform', () => {
    const { items, names } = scanned(`
      mod shared {
        #[cfg_attr(target_arch = "arm", unstable(feature = "on_arm", issue = "1"))]
        #[cfg_attr(not(target_arch = "arm"), stable(feature = "neon", since = "1.59.0"))]
        pub fn add() {}
      }
      ${S} pub mod arch { ${S} pub mod x86 { pub use crate::shared::*; } ${S} pub mod x86_64 { pub use crate::shared::*; } }`);
    expect(items.filter(({ kind }) => kind === 'function')).toEqual([
      { path: 'std::arch::x86_64::add', kind: 'function', gate: 'neon', stableSince: '1.59.0' },
    ]);
    expect(names).toContain('on_arm');
  });

  it('keeps the age in std of a type that moved to core', () => {
    const { item } = scanned({
      'core/src/lib.rs': `${stable('core_text', '1.64.0')} pub struct Text; ${stable('late', '1.7.0')} pub struct Late;`,
      'std/src/lib.rs': `${S} pub use core::{Text, Late};`,
    });
    const versions = ['std::Text', 'core::Text', 'std::Late'].map((path) => item(path).stableSince);
    expect(versions).toEqual(['1.0.0', '1.64.0', '1.7.0']);
  });

  it('ends on imports, modules and macros that lead back to themselves', () => {
    const { gatesByPath } = scanned(`${inner(unstable('loops'))}
      pub mod a { pub use super::b::*; pub use super::a as again; pub use self::x as y; pub use self::y as x; }
      pub mod b { pub use super::a::*; pub fn found() {} }
      #[path = "lib.rs"] mod myself;
      macro_rules! forever { () => { forever!(); forever!(); } }
      forever!();`);
    expect(Object.keys(gatesByPath).filter((path) => path.endsWith('::found'))).toHaveLength(1);
  });
});
