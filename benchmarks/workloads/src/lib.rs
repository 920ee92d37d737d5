//! The types and inputs that the programs `time`, `simd` and `memory` measure.

pub mod cases;
pub mod catalog;
pub mod documents;
pub mod foreign_rows;
pub mod growth;
pub mod orders;
pub mod race;
pub mod rows;
pub mod shapes;
mod twins;
