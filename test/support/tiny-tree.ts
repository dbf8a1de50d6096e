import { scratchFolder } from './scratch.ts';

/** A row of one of the compiler's tables. `version` may be `CURRENT_RUSTC_VERSION`. */
export interface TinyGate {
  name: string;
  status?: 'unstable' | 'incomplete' | 'internal' | 'accepted' | 'removed';
  version?: string;
  issue?: number;
  doc?: string;
  reason?: string;
  pull?: number;
}

export interface TinyTree {
  version?: string;
  language?: TinyGate[];
  /** Rust source at the top of `std`; see `unstableFn` and `stableFn`. */
  library?: string[];
  /** Any other files, by their path in the tree; see `cargoFiles` and `flagPage`. */
  files?: Record<string, string>;
}

export interface TinyRfc {
  number: number;
  slug: string;
  name?: string;
  issue?: number;
  summary?: string;
}

const option = (value) => (value === undefined ? 'None' : `Some(${JSON.stringify(value)})`);

function row({ name, status = 'unstable', version = '1.50.0', issue, doc, reason, pull }: TinyGate) {
  const cells = [status, name, `"${version}"`, option(issue)];
  if (status === 'removed') cells.push(option(reason), ...(pull ? [String(pull)] : []));
  return `${doc ? `    /// ${doc}\n` : ''}    (${cells.join(', ')}),\n`;
}

export const unstableFn = (gate: string, issue: number | 'none', name = gate) =>
  `#[unstable(feature = "${gate}", issue = "${issue}")]\npub fn ${name}() {}`;

export const stableFn = (gate: string, since: string, name = gate) =>
  `#[stable(feature = "${gate}", since = "${since}")]\npub fn ${name}() {}`;

/** The files of the least that counts as a rustc source tree. It always has the stable gate `rust1`. */
export function tinyTreeFiles({ version = '1.98.0', language = [], library = [], files }: TinyTree = {}) {
  const table = (...statuses: string[]) => {
    const rows = language.filter(({ status = 'unstable' }) => statuses.includes(status)).map(row);
    return `declare_features! (\n${rows.join('')});\n`;
  };
  const crateRoot = '#![stable(feature = "rust1", since = "1.0.0")]\n';
  return {
    'src/version': `${version}\n`,
    'compiler/rustc_feature/src/unstable.rs': table('unstable', 'incomplete', 'internal'),
    'compiler/rustc_feature/src/accepted.rs': table('accepted'),
    'compiler/rustc_feature/src/removed.rs': table('removed'),
    'library/core/src/lib.rs': crateRoot,
    'library/alloc/src/lib.rs': crateRoot,
    'library/std/src/lib.rs': `${crateRoot}\n${library.join('\n\n')}\n`,
    ...files,
  };
}

/** Cargo's two files: rows of `features!`, names of `-Z` flags, stabilized flags with their versions. */
export function cargoFiles({ rows = [], flags = [], stabilized = {}, reference = '' } = {}) {
  const arms = Object.entries(stabilized).map(
    ([flag, version]) => `        "${flag}" => stabilized_warn(k, "${version}", MESSAGE),\n`,
  );
  const fields = flags.map((flag) => `    ${flag.replaceAll('-', '_')}: bool = ("Turns on ${flag}"),\n`);
  return {
    'src/tools/cargo/src/cargo/core/features.rs': [
      `features! {\n${rows.map((text) => `    ${text},\n`).join('')}}`,
      `unstable_cli_options!(\n${fields.join('')});`,
      `fn add(k: &str) {\n    match k {\n${arms.join('')}        _ => bail!("unknown"),\n    }\n}\n`,
    ].join('\n\n'),
    'src/tools/cargo/src/doc/src/reference/unstable.md': `# Unstable Features\n\n${reference}`,
  };
}

export function flagPage(flag: string, text = `Pass \`-Z ${flag}\` to try it.`) {
  return { [`src/doc/unstable-book/src/compiler-flags/${flag}.md`]: `# \`${flag}\`\n\n${text}\n` };
}

export function tinyRfcFiles(rfcs: TinyRfc[]) {
  const entries = rfcs.map(({ number, slug, name = 'N/A', issue = 0, summary = 'A small change.' }) => [
    `text/${String(number).padStart(4, '0')}-${slug}.md`,
    [
      `- Feature Name: ${name}`,
      '- Start Date: 2020-01-01',
      `- RFC PR: [rust-lang/rfcs#${number}](https://github.com/rust-lang/rfcs/pull/${number})`,
      `- Rust Issue: [rust-lang/rust#${issue}](https://github.com/rust-lang/rust/issues/${issue})`,
      `\n## Summary\n\n${summary}\n`,
    ].join('\n'),
  ]);
  return Object.fromEntries(entries);
}

/** These two write a folder that is removed when the test ends. */
export const tinyTree = (tree?: TinyTree) => scratchFolder(tinyTreeFiles(tree));
export const tinyRfcs = (rfcs: TinyRfc[]) => scratchFolder(tinyRfcFiles(rfcs));
