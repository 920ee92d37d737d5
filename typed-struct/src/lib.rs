// Under rustdoc, the crate's page is the README and `manual` has the pages of `docs/`. The crate
// `doc-tests` runs their examples, so they are left out of this crate's doctests.
#![cfg_attr(all(doc, not(doctest)), doc = typed_struct_derive::readme!())]
#![cfg_attr(
    any(not(doc), doctest),
    doc = "Validation, a builder and serde in one derive."
)]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "axum")]
pub mod axum;
mod builder;
mod check;
pub mod collection;
#[cfg(target_has_atomic = "ptr")]
pub mod context;
mod declared;
mod ecosystem;
mod error;
mod format;
mod include;
#[cfg(feature = "std")]
mod layers;
mod methods;
mod read;
mod reader;
pub mod rules;
pub mod shape;
mod types;
mod write;

/// The guide by task and the reference by option. This module has no code.
///
/// Start with the [guide](manual::guide). Look up [options](manual::options), [rules](manual::rules),
/// [error codes](manual::errors#codes) and [features](manual::features). The [crate's page](crate#manual)
/// lists all pages by topic.
#[cfg(all(doc, not(doctest)))]
pub mod manual {
    typed_struct_derive::manual_pages!();
}

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use declared::DeclaredFields;
#[cfg(feature = "miette")]
pub use error::WithSource;
pub use error::{Error, Errors, Param, Params, Path, Position, Segment, codes};
#[cfg(feature = "std")]
pub use layers::Layers;
pub use methods::TypedStruct;
#[cfg(feature = "json")]
pub use read::json::encoding::JsonInput;
pub use read::source::pairs::Pair;
pub use read::targets::read::{Decode, DecodeOwned};
pub use reader::Reader;
pub use rules::Rule;
#[cfg(feature = "jsonschema")]
pub use rules::json_schema::SchemaRule;
pub use serde_core::{Deserialize, Serialize};
pub use types::{Fixed, Nilable, Union2, Union3, Union4, Union5, Union6, Union7, Union8};

/// Gives a struct or an enum its builder, rules, readers, `Serialize` and `Deserialize`.
///
/// Options go in `#[typed(..)]`. The manual lists every [option](manual::options) and
/// [rule](manual::rules).
///
/// ```
/// use typed_struct::prelude::*;
///
/// #[derive(TypedStruct)]
/// struct User {
///     #[typed(trim, min_len = 1)]
///     name: String,
///     #[typed(default = 18, max = 150)]
///     age: u8,
/// }
///
/// assert_eq!(User::builder().name(" Ann ").build()?.name, "Ann");
/// # Ok::<(), Errors>(())
/// ```
pub use typed_struct_derive::TypedStruct;

/// Implements serde's `Serialize`, as serde's own derive does, and adds nothing else.
///
/// It takes every `#[serde(..)]` attribute, and the options of `#[typed(..)]` that bear on writing.
pub use typed_struct_derive::Serialize;

/// Implements serde's `Deserialize`, and gives the type its rules, `validate` and all readers.
///
/// Unlike [`TypedStruct`](macro@TypedStruct), it adds no builder and no other item that the declaration
/// does not ask for, so it can stand beside bon or derive_builder.
///
/// ```
/// use typed_struct::{Deserialize, Serialize}; // was: use serde::{Deserialize, Serialize};
///
/// #[derive(Serialize, Deserialize)]
/// struct Account {
///     #[typed(min_len = 3)]
///     name: String,
/// }
///
/// assert!(serde_json::from_str::<Account>(r#"{"name": "a"}"#).is_err());
/// ```
pub use typed_struct_derive::Deserialize;

/// Rewrites a struct or an enum, then derives `TypedStruct` for it.
///
/// It takes every option of the derive, and also `include`, `patch`, `no_checks`, `enforce = false`,
/// `module`, `parameter` on a field, and plugins that change the type. Put it above `#[derive(..)]`,
/// so that other derives see the result.
///
/// ```
/// use typed_struct::prelude::*;
///
/// #[derive(TypedStruct)]
/// #[typed(includable)]
/// struct User { id: u64, name: String }
///
/// #[typed_struct(include(User, except(id)), enforce = false)]
/// #[derive(Debug, PartialEq)]
/// struct Filter { limit: u8 }
///
/// assert_eq!(Filter::builder().limit(5).build()?, Filter { name: None, limit: Some(5) });
/// # Ok::<(), Errors>(())
/// ```
pub use typed_struct_derive::typed_struct;

/// Declares many small types at once, with shared attributes, inline defaults and nested types.
///
/// Fields take the visibility of their struct.
///
/// ```
/// typed_struct::define! {
///     #![derive(Debug, PartialEq)]
///     pub struct Order { quantity: u8 = 1, ship_to: struct Address { city: String } }
/// }
///
/// let ship_to = Address::builder().city("Oslo").build()?;
/// assert_eq!(Order::builder().ship_to(ship_to).build()?.quantity, 1);
/// # Ok::<(), typed_struct::Errors>(())
/// ```
pub use typed_struct_derive::define;

/// The macros, the methods and the types that most programs use.
pub mod prelude {
    pub use crate::{Error, Errors, Nilable, Reader, Rule, TypedStruct, define, typed_struct};
    pub use crate::{Fixed, Union2, Union3, Union4, Union5, Union6, Union7, Union8};
}
