//! How much text a piece may hold and make. `docs/limits.md` lists these.

pub const SOURCE_BYTES: usize = 256 << 20;
pub const MACRO_DEPTH: usize = 500;
pub const MACRO_ARGUMENTS: usize = 1000;
pub const EXPANDED_ORCHESTRA_BYTES: usize = 16 << 20;
pub const EXPANDED_SCORE_BYTES: usize = 300 << 20;
/// What a macro call or a loop's pass counts for in the expanded size, so that empty ones end too.
/// A call counts one more for each that it is inside, since runaway text grows by nesting.
pub const BYTES_PER_CALL: usize = 10;
/// Text that is searched but not passed on counts for one byte in this many.
pub const SCANNED_BYTES_PER_BYTE: usize = 8;
/// Brackets, blocks and score loops inside each other.
pub const NESTING: usize = 200;
/// Operators applied one to the result of another.
pub const EXPRESSION_DEPTH: usize = 2000;
/// Of one `{` loop or `r` repeat.
pub const LOOP_PASSES: u64 = 10_000_000;
/// Of loops inside each other. Their passes alone would expand past the limit.
pub(crate) const NESTED_PASSES: u64 = (EXPANDED_SCORE_BYTES / BYTES_PER_CALL) as u64;
pub const SCORE_EVENTS: usize = 6_000_000;
pub const SCORE_SECTIONS: usize = 6_000_000;
pub const SCORE_MARKS: usize = 10_000;
pub const SCORE_FIELDS: usize = 32_000_000;
/// After this many errors and warnings the rest are left out.
pub const DIAGNOSTICS: usize = 200;
