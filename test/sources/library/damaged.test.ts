import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scanLibrary } from '../../../src/sources/library/scan.ts';
import { UserError } from '../../../src/support/errors.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { libraryWith, scanned, stable } from './tiny-library.ts';

const SOURCE = `/// Sweet à la crème.\n${stable('dessert')}\npub fn serve(dish: &str) {\n    /* a */ eat("all");\n}\n`;

describe('a wrong or damaged library', () => {
  it.each(['.', 'absent'])('names the file that the folder %s lacks', (folder) => {
    const scan = () => scanLibrary(join(scratchFolder(), folder), '1.90.0');
    expect(scan).toThrow(UserError);
    expect(scan).toThrow(/core.src.lib\.rs is missing/);
  });

  it("names a module's missing file", () => {
    expect(() => scanned('pub mod lost;')).toThrow(/std.src.lost\.rs is missing/);
  });

  it("names a module's empty file", () => {
    const files = { 'std/src/lib.rs': 'mod menu;', 'std/src/menu.rs': '' };
    expect(() => scanned(files)).toThrow(/menu\.rs is cut off or damaged: it is empty/);
  });

  it('does without the backtrace submodule', () => {
    expect(scanned(`#[path = "../../backtrace/src/lib.rs"] mod trace; ${SOURCE}`).names).toEqual(['dessert']);
  });

  it('names a file that is cut off anywhere inside an item', { timeout: 60_000 }, () => {
    for (let length = '///'.length; length < SOURCE.trimEnd().length; length++) {
      const files = { 'std/src/lib.rs': 'mod menu;', 'std/src/menu.rs': SOURCE.slice(0, length) };
      expect(() => scanned(files), SOURCE.slice(0, length)).toThrow(/menu\.rs is cut off/);
    }
  });

  it.each(['mod a { fn b() {}', 'fn a() {} }', 'use a::{b, c', 'm! { a', 'pub enum A { B,', 'impl A for'])(
    'refuses %s',
    (source) => expect(() => scanned(source)).toThrow(/lib\.rs is cut off/),
  );
});

describe('reading files', () => {
  it.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${SOURCE}`)],
    ['CRLF', Buffer.from(SOURCE.replaceAll('\n', '\r\n'))],
    ['UTF-16', Buffer.from(`\uFEFF${SOURCE}`, 'utf16le')],
    ['UTF-16 without a mark', Buffer.from(SOURCE, 'utf16le').swap16()],
  ])('gives the same with %s', (_, bytes) => {
    const { gates } = scanned({ 'std/src/lib.rs': bytes });
    expect(gates).toEqual(scanned(SOURCE).gates);
    expect(gates[0].docs).toEqual(['Sweet à la crème.']);
  });

  it('reports progress up to the total', () => {
    const reports = [];
    const folder = libraryWith({ 'std/src/lib.rs': 'mod a;', 'std/src/a.rs': 'fn f() {}' });
    scanLibrary(folder, '1.90.0', (done, total) => reports.push(`${done}/${total}`));
    expect([...new Set(reports)]).toEqual(['1/4', '2/4', '3/4', '4/4']);
  });
});
