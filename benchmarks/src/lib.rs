//! What the measuring programs share: which rows are wanted, and how a row is printed.

mod catalog_json;
mod row;
mod selection;

pub use catalog_json::catalog_json;
pub use row::{HEADER, Unit, print_left_out, print_row};
pub use selection::{GROUPS, Group, Program, Selection};

/// Names the folder of callgrind's dumps, when the program `time` is to count instructions.
pub const PROFILES_VARIABLE: &str = "BENCHMARKS_PROFILES";
