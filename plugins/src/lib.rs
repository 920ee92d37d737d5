//! Plugins for typed-struct. Importing a name brings the plugin, and its trait if it has one.
//!
//! | plugin | gives |
//! |---|---|
//! | [`Access`](trait@Access) | fields by name and by path, at run time |
//! | [`Accessors`] | a getter, `set_x` and `with_x` for each field |
//! | [`Lenses`] | a [`Lens`] for each field |
//! | [`Reflect`](trait@Reflect) | the declaration as data |
//! | [`Record`](trait@Record) | conversion to and from a tuple |
//! | `Schema` (feature `schema`) | JSON Schema, through `schemars` |
//! | `ToSchema` (feature `utoipa`) | OpenAPI components and parameters, through `utoipa` |
//! | `Arbitrary` (feature `proptest`) | valid values for property tests |
//!
//! Every write through a plugin is cleaned and checked, changes nothing if it fails, and respects
//! `readonly`. The page `manual::plugins` in typed-struct's documentation describes each plugin.
//!
//! ```
//! use typed_struct::TypedStruct;
//! use typed_struct_plugins::{Access, Accessors};
//!
//! #[derive(TypedStruct)]
//! #[typed(plugin(Access), plugin(Accessors))]
//! struct User {
//!     #[typed(trim, min_len = 1)]
//!     name: String,
//! }
//!
//! let mut user = User::builder().name("Ann").build()?;
//! user.set_name(" Bo ")?;
//! assert!(user.put("name", "").is_err());
//! assert_eq!(user.name(), "Bo");
//! # Ok::<(), typed_struct::Errors>(())
//! ```

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod access;
#[cfg(feature = "proptest")]
mod arbitrary;
mod field;
mod lens;
mod record;
mod reflect;
#[cfg(feature = "schema")]
mod schema;
mod secret;

pub use access::Access;
pub use lens::{Lens, Route, Store};
#[cfg(feature = "proptest")]
pub use proptest::arbitrary::Arbitrary;
pub use record::Record;
pub use reflect::{FieldInfo, Reflect};
#[cfg(feature = "schema")]
pub use schema::Schema;
#[cfg(feature = "schema")]
pub use schemars;
#[cfg(feature = "utoipa")]
pub use traits::*;
pub use typed_struct_plugins_macros::{
    Access, Accessors, Arbitrary, Lenses, Record, Reflect, Schema, ToSchema,
};

/// `utoipa::ToSchema` names both a trait and a derive. Through a glob import our macro of that name
/// shadows the derive, and the trait remains.
#[cfg(feature = "utoipa")]
mod traits {
    pub use utoipa::ToSchema;
}

/// What generated code calls. None of it is public API.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::{Into, TryFrom, identity};
    pub use core::marker::Sized;
    pub use core::ops::Fn;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{str, usize};
    pub use core::result::Result;

    pub use typed_struct::rules::DeclaredRules;
    pub use typed_struct::shape::Known;
    pub use typed_struct::{DeclaredFields, Errors, TypedStruct, shape_of};

    pub use crate::field::{Field, Step};
    pub use crate::lens::{Lens, lens};
    pub use crate::record::{Record, admit};
    pub use crate::reflect::{Facts, FieldInfo, Reflect};

    pub use crate::secret::shown_rules;
    pub use typed_struct_plugins_macros::implement_accessors;

    #[cfg(feature = "proptest")]
    pub mod arbitrary {
        pub use crate::arbitrary::calls::*;
    }

    pub mod access {
        pub use crate::access::calls::*;
    }

    #[cfg(feature = "schema")]
    pub mod schema {
        pub use crate::schema::calls::*;
    }
}
