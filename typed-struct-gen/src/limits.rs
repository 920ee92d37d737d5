//! The bounds on input and work. The manual's page on the generator states each.

/// Bytes in one input file.
pub(crate) const FILE_BYTES: u64 = 256 << 20;
/// Levels of lists and maps in one input file. It is `serde_json`'s limit, and holds for YAML too.
pub(crate) const DEPTH: usize = 127;
/// Values that the aliases of one YAML file expand to.
pub(crate) const ALIASED_VALUES: usize = 1_000_000;
/// Subschemas in all files together.
pub(crate) const SUBSCHEMAS: usize = 200_000;
/// Types that wait for each other, and links in a chain of `$ref` or `allOf`.
pub(crate) const NESTING: usize = 2_000;
/// Keywords that `allOf` and `$ref` may bring together on one value.
pub(crate) const MERGED_KEYWORDS: usize = 10_000;
/// Distinct intersections of subschemas.
pub(crate) const INTERSECTIONS: usize = 200_000;
/// Types in one module.
pub(crate) const TYPES: usize = 20_000;
/// Variants of an enum made from samples.
pub(crate) const SAMPLED_VARIANTS: usize = 256;
/// Enough stack for [`NESTING`] in a debug build. Untouched pages cost nothing.
pub(crate) const STACK_BYTES: usize = 256 << 20;
