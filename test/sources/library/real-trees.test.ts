import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { needsRustTrees, needsSharedData, sharedPath } from '../../support/real-data.ts';
import { realLibrary } from './real-library.ts';

const gate = (name: string, version = '1.96') =>
  realLibrary(version).gates.find((each) => each.name === name);
const item = (path: string) => realLibrary('1.96').items.find((each) => each.path === path);

describe('real libraries', { timeout: 120_000 }, () => {
  beforeEach(needsRustTrees);

  it('agrees with both compilers on each gate that they agree on', (context) => {
    needsSharedData(context);
    const rows = readFileSync(sharedPath('data', 'rustc-verdicts.tsv'), 'utf8').trim().split('\n');
    const compared = rows
      .map((row) => row.split('\t'))
      .filter(([name, verdict, other]) => verdict === other && gate(name))
      .map(([name, verdict]) => ({ name, verdict, since: gate(name).stableSince }));
    expect(compared.length).toBeGreaterThan(1650);
    const differing = compared.filter(
      ({ verdict, since }) => verdict !== (since ? `stable ${since}` : 'unstable'),
    );
    // Also a language gate, and rustc answers from that table: detecting it came three releases earlier.
    expect(differing.map(({ name }) => name)).toEqual(['movbe_target_feature']);
  });

  it.each([
    ['saturating_int_impl', { stableSince: '1.74.0' }],
    ['slice_iter_mut_as_mut_slice', { stableSince: null, issues: [93079] }],
    ['stdarch_x86_avx512', { stableSince: '1.89.0' }],
    ['encode_wide_debug', { stableSince: '1.92.0' }],
    ['const_btree_len', { constOnly: true, stableSince: null, impliedBy: ['const_btree_new'] }],
    ['cfg_select', { stableSince: '1.95.0', paths: ['std::cfg_select!'] }],
    ['integer_atomics_stable', { stableSince: '1.34.0' }],
    ['spin_loop_hint', { deprecated: { since: '1.51.0' } }],
    ['rust1', { docs: [] }],
    ['fmt_internals', { internal: true }],
    ['windows_by_handle', { internal: false, stableSince: null }],
    ['vec_from_array', { paths: ['impl From<[T; N]> for Vec<T>'] }],
  ])('knows %s', (name, expected) => expect(gate(name)).toMatchObject(expected));

  it.each([
    ['std::sync::LazyLock', { gate: 'lazy_cell', stableSince: '1.80.0', kind: 'type' }],
    ['u32::isqrt', { gate: 'isqrt', constness: { stableSince: '1.84.0' } }],
    ['f16::sqrt', { gate: 'f16', stableSince: null }],
    ['std::sync::atomic::AtomicU128::load', { gate: 'integer_atomics' }],
    ['std::simd::Simd::splat', { gate: 'portable_simd' }],
    ['std::arch::is_aarch64_feature_detected!', { gate: 'simd_aarch64' }],
    ['std::ffi::CStr', { stableSince: '1.0.0' }],
    ['std::collections::BTreeMap::len', { gate: 'rust1', constness: { gate: 'const_btree_len' } }],
    ['proc_macro::Span::def_site', { gate: 'proc_macro_def_site' }],
    ['test::Bencher', { gate: 'test' }],
  ])('knows %s', (path, expected) => expect(item(path)).toMatchObject(expected));

  it('shows what became of the items of gates that vanished after 1.85', () => {
    const fate = (name: string) => [gate(name), item(gate(name, '1.85').paths[0])?.gate];
    expect(fate('slice_as_array')).toEqual([undefined, 'core_slice_as_array']);
    expect(fate('vget_low_s8')).toEqual([undefined, 'neon_intrinsics']);
    expect(fate('hash_raw_entry')).toEqual([undefined, undefined]);
    expect(fate('cfg_match')).toEqual([undefined, undefined]);
  });

  it.for(['1.85', '1.96'])('gives each item of %s a known gate and a clean path', (version) => {
    const { gates, items } = realLibrary(version);
    const names = new Set(gates.map(({ name }) => name));
    const odd = items.filter(
      ({ path, gate, kind }) =>
        !names.has(gate) ||
        /\$|::(?:sys|core_arch|imp)::/.test(path) ||
        (kind !== 'impl' && !/^[\w:]+!?$/.test(path)),
    );
    expect(odd).toEqual([]);
    expect(gates.filter(({ paths, internal }) => paths.length === 0 && !internal).length).toBeLessThan(25);
  });
});
