// Files for `openPull`, shaped like those of real stabilizations.

/** Each line starts with `+`, `-` or a space. */
export const changedFile = (filename: string, ...lines: string[]) => ({
  filename,
  patch: ['@@ -10,7 +10,7 @@', ...lines].join('\n'),
});

export const stabilizeLanguage = (...gates: string[]) => [
  changedFile(
    'compiler/rustc_feature/src/accepted.rs',
    ...gates.map((gate) => `+    (accepted, ${gate}, "CURRENT_RUSTC_VERSION", Some(1)),`),
  ),
  changedFile(
    'compiler/rustc_feature/src/unstable.rs',
    ...gates.map((gate) => `-    (unstable, ${gate}, "1.45.0", Some(1)),`),
  ),
];

/** With another `stableName`, only this item leaves the gate. */
export const stabilizeLibrary = (gate: string, stableName = gate) => [
  changedFile(
    `library/core/src/${gate}.rs`,
    `-    #[unstable(feature = "${gate}", issue = "1")]`,
    `+    #[stable(feature = "${stableName}", since = "CURRENT_RUSTC_VERSION")]`,
    '     pub fn item(&self) {}',
  ),
];

export const stabilizeCargo = (flag: string) => [
  changedFile(
    'src/cargo/core/features.rs',
    `+            "${flag}" => stabilized_warn(k, "1.99", STABILIZED),`,
  ),
];

export const reversed = (files) =>
  files.map((file) => ({
    ...file,
    patch: file.patch?.replace(/^[+-]/gm, (sign) => (sign === '+' ? '-' : '+')),
  }));
