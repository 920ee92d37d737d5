//! Generates validated `typed-struct` declarations from JSON Schema, OpenAPI or samples, each in
//! JSON or YAML.
//!
//! [`Schemas`], [`OpenApi`] and [`Samples`] each give a [`Module`]: formatted Rust source, whose
//! first lines name the crates and features that it needs. Nothing here touches the network. In a
//! build script:
//!
//! ```no_run
//! fn main() -> Result<(), typed_struct_gen::Error> {
//!     typed_struct_gen::Schemas::new()
//!         .path("order.schema.json")
//!         .name("Order")
//!         .generate()?
//!         .write_to_out_dir("order.rs")
//! }
//! ```
//!
//! The crate then says `mod order { include!(concat!(env!("OUT_DIR"), "/order.rs")); }`.
//! The default feature `cli` builds the `typed-struct-gen` command; a build script can turn it off.

mod error;
mod finish;
mod generator;
mod input;
mod json;
mod limits;
mod model;
mod module;
mod names;
mod print;
mod samples;
mod schema;

pub use error::{Error, Warning};
pub use generator::{OpenApi, Samples, Schemas};
pub use module::Module;
