import { describe, expect, it } from 'vitest';
import { inner, scanned, stable, unstable } from './tiny-library.ts';

describe('finding gates', () => {
  it('reads stability attributes in every form and place', () => {
    const { names } = scanned(`
      ${inner(unstable('of_crate'))}
      #[unstable(
        reason = "a ] and a \\" do not end it",
        feature = "long_form",
        issue = "2",
      )]
      pub fn a() { ${unstable('in_body')} struct Local; }
      #[cfg_attr(all(windows, not(test)), inline, unstable(feature = "conditional", issue = "3"))]
      #[rustc_const_unstable(feature = "in_const", issue = "4")]
      pub const fn b() {}
      pub trait T { #[rustc_default_body_unstable(feature = "default_body", issue = "5")] fn c() {} }
      pub struct Pair(${unstable('tuple_field')} pub u8);
      pub enum E { A { ${unstable('variant_field')} x: u8 } }
      impl T for Pair { ${unstable('in_impl')} fn c() {} }
      macro_rules! never_called { () => { ${unstable('in_rules')} pub fn d() {} } }
      from_another_crate!(stable(feature = "as_argument", since = "1.2.0"));
      #[cfg(target_os = "haiku")] ${unstable('rare_platform')} pub fn e() {}`);
    expect(names).toEqual(
      `as_argument conditional default_body in_body in_const in_impl in_rules long_form of_crate
       rare_platform tuple_field variant_field`.split(/\s+/),
    );
  });

  it('takes nothing from comments, strings, tests or the bootstrap compiler', () => {
    const ghost = unstable('ghost');
    const { names } = scanned({
      'std/src/lib.rs': `
        // ${ghost}
        /* /* nested */ ${ghost} */
        /// ${ghost}
        #[doc = r#"${ghost}"#]
        #[cfg_attr(bootstrap, unstable(feature = "ghost", issue = "1"))]
        ${stable('real')}
        pub fn a() { let quote = '"'; r##"${ghost}"##; /* ${ghost} */ }
        macro_rules! m { () => { // ${ghost}
          #[cfg_attr(test, unstable(feature = "ghost", issue = "1"))] fn b() {} } }
        #[cfg(test)] mod checks { ${ghost} pub fn c() {} }
        #[cfg(all(unix, test))] mod tests;
        ${ghost} #[cfg(bootstrap)] pub fn d() {}
        mod only_for_tests { #![cfg(test)] ${ghost} pub fn e() {} }`,
      'std/src/tests.rs': `${ghost} fn e() {}`,
      'std/benches/lib.rs': `${ghost} fn f() {}`,
      'coretests/src/lib.rs': `#![feature(staged_api)] ${ghost} fn g() {}`,
      'vendor/dependency/src/lib.rs': `#![feature(staged_api)] ${ghost} fn h() {}`,
    });
    expect(names).toEqual(['real']);
  });

  it('reads every crate with staged_api, and files that no known form declares', () => {
    const { names } = scanned({
      'unwind/src/lib.rs': `#![feature(staged_api)] ${inner(unstable('unwinding'))}`,
      'stdarch/crates/std_detect/src/lib.rs': `#![feature(staged_api)] ${unstable('detecting')} pub fn a() {}`,
      'core/src/stray.rs': `${unstable('stray')} pub fn b() {}`,
    });
    expect(names).toEqual(['detecting', 'stray', 'unwinding']);
  });
});

describe('what a gate says', () => {
  it('takes the latest of its versions, compared as numbers and in three parts', () => {
    const { gate, item } = scanned(`
      ${stable('twice', '1.100')} pub fn a() {}
      ${stable('twice', '1.99.0')} pub fn b() {}`);
    expect(gate('twice').stableSince).toBe('1.100.0');
    expect(item('std::b').stableSince).toBe('1.99.0');
  });

  it("puts the tree's version for the placeholder", () => {
    const { gate } = scanned(
      `${stable('fresh', 'CURRENT_RUSTC_VERSION')} pub fn a() {} ${stable()} pub fn b() {}`,
    );
    expect(gate('fresh')).toMatchObject({ stableSince: '1.90.0', placeholder: true });
    expect(gate('first').placeholder).toBeUndefined();
  });

  it('lists its issues by use, and the gate that implies it', () => {
    const { gate } = scanned(`
      ${unstable('g', '7')} pub fn a() {}
      ${unstable('g', 'none')} pub fn b() {}
      ${unstable('g', '5')} pub fn c() {}
      #[unstable(feature = "g", issue = "5", implied_by = "whole")] pub fn d() {}`);
    expect(gate('g')).toMatchObject({ stableSince: null, issues: [5, 7], impliedBy: ['whole'] });
  });

  it('keeps both facts of a function that is stable to call and unstable in const', () => {
    const { gate, item } = scanned(`
      ${stable()} #[rustc_const_unstable(feature = "const_a", issue = "1")] pub const fn a() {}
      ${stable()} #[rustc_const_stable(feature = "const_b", since = "1.5.0")] pub const unsafe fn b() {}
      ${unstable('c')} pub const fn c() {}
      ${stable()} pub fn d() {}`);
    expect(gate('const_a')).toMatchObject({ constOnly: true, stableSince: null, paths: ['std::a'] });
    expect(gate('first').constOnly).toBe(false);
    expect(['a', 'b', 'c', 'd'].map((name) => item(`std::${name}`).constness)).toEqual([
      { gate: 'const_a', stableSince: null },
      { gate: 'const_b', stableSince: '1.5.0' },
      { gate: null, stableSince: null },
      undefined,
    ]);
  });

  it('tells whether all of it is deprecated, or which items', () => {
    const { gate, item } = scanned(`
      ${stable('all')} #[deprecated(since = "1.8.0", note = "x")] pub mod old { ${stable('all')} pub fn a() {} }
      ${stable('some')} #[deprecated(since = "1.9.0")] pub fn b() {}
      ${stable('some')} pub fn c() {}
      ${stable('some')} #[deprecated(since = "1.2.0")] pub fn earlier() {}
      ${stable('planned')} #[deprecated(since = "TBD")] pub fn d() {}`);
    expect(gate('all').deprecated).toEqual({ since: '1.8.0' });
    expect(item('std::old::a').deprecated).toEqual({ since: '1.8.0' });
    expect(gate('some').deprecated).toEqual({
      since: '1.9.0',
      first: '1.2.0',
      paths: ['std::b', 'std::earlier'],
    });
    expect(gate('planned').deprecated).toEqual({ since: null });
  });

  it('is internal when all is hidden, or when it has no issue and is named so', () => {
    const { gates, items } = scanned(`
      #[doc(hidden)] ${unstable('hidden')} pub fn a() {}
      ${unstable('text_internals', 'none')} pub fn b() {}
      ${unstable('tracked_internals')} pub fn c() {}
      ${unstable('untracked', 'none')} pub fn d() {}`);
    expect(gates.filter(({ internal }) => internal).map(({ name }) => name)).toEqual([
      'hidden',
      'text_internals',
    ]);
    expect(items.map(({ path }) => path)).toEqual(['std::b', 'std::c', 'std::d']);
  });

  it('records a removal that the tree declares', () => {
    const { gate } = scanned(`${inner(stable())}
      #![unstable_removed(feature = "gone", reason = "naïve", link = "https://example.org/1", since = "1.80.0")]`);
    expect(gate('gone')).toMatchObject({
      stableSince: null,
      paths: [],
      removed: { since: '1.80.0', reason: 'naïve', link: 'https://example.org/1' },
    });
  });

  it('leads with the item that it is named after, and quotes first sentences', () => {
    const { gate } = scanned(`
      ${unstable('bag_shake')} pub mod bag {
        //! Bags.
        /// Holds [\`Thing\`]s, e.g. À la [carte](https://example.org) voilà
        /// again. A second sentence.
        pub struct Bag;
        #[doc = concat!("Shakes a \`", stringify!(Bag), "\`.")]
        ///
        /// More.
        pub fn shake() {}
      }`);
    expect(gate('bag_shake')).toMatchObject({
      paths: ['std::bag::shake', 'std::bag::Bag', 'std::bag'],
      docs: ['Shakes a `Bag`.', 'Holds `Thing`s, e.g. À la carte voilà again.', 'Bags.'],
    });
  });

  it('shows impls or re-exports when it has no items', () => {
    const { gate } = scanned(`
      ${stable()} pub trait Make<T> {}
      ${stable()} pub struct Bag<T>(T);
      struct Secret;
      ${stable('from_array')} impl<T, const N: usize> crate::Make<[T; N]>
        for Bag<T> where T: Copy {}
      ${stable('from_array')} impl Make<u8> for Secret {}
      ${stable()} pub mod handy { ${stable('bag_is_handy')} pub use crate::Bag; }`);
    expect(gate('from_array').paths).toEqual(['impl Make<[T; N]> for Bag<T>']);
    expect(gate('bag_is_handy').paths).toEqual(['std::handy::Bag']);
  });
});
