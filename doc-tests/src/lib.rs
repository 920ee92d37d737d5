//! The pages of the manual, as doctests. `build.rs` lists them, so that none can be forgotten.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
