//! What generated code calls. None of it is public API.
//!
//! A trait that generated code implements for a user's type is `#[doc(hidden)]` where it is declared,
//! which keeps the impl out of that user's rustdoc.

pub use alloc::string::String;
pub use core::convert::{From, Into, TryFrom, identity};
pub use core::default::Default;
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, usize};
pub use core::result::Result::{self, Ok};

pub use serde_core as serde;
pub use typed_struct_derive::{Configured, discard, included};

pub use crate::check::body::{Body, Fields, Nth, build, layout, or_empty};
pub use crate::check::codec::{
    Codec, Foreign, LEAF, Typed, Unwritable, Via, Writable, check, clean, codec, key, via,
};
pub use crate::check::error_list::ErrorList;
pub use crate::check::key_index::key_index;
pub use crate::check::parts::Parts;
pub use crate::check::pick::{Pick, ToCheck, ToReadWritten, close};
pub use crate::check::readonly::NoteReadonly;
pub use crate::check::scope::{AlreadyChecked, Scope};
pub use crate::check::table::{Naming, Table, TableExtras};
pub use crate::check::text::{Text, converted_default};
pub use crate::check::variants::{Enum, Variants, form};
pub use crate::declared::{DeclaredFields, Shown};
pub use crate::ecosystem::formats;
pub use crate::error::{Error, Errors, Param};
pub use crate::include::{Copied, Included, errors_of, is_standard, spelt, standard};
pub use crate::types::Nilable;

pub use crate::write::array;
pub use crate::write::fields::{
    WriteStruct, WriteStructVariant, WriteTuple, WriteTupleStruct, WriteTupleVariant,
};
pub use crate::write::flatten::WriteFlat;
pub use crate::write::format::is_self_describing;
pub use crate::write::marks::{Readonly, Secret};
pub use crate::write::omit::{Peek, is_default, written};
pub use crate::write::part::{Part, WritePart, converted, no_such_part, no_such_variant};
pub use crate::write::tagged::write_tagged;
pub use crate::write::variant::{ByFormat, UnitVariant, skipped_variant, write_member};
pub mod rules {
    pub use crate::rules::calls::*;
}

pub use crate::read::deserialize::{deserialize, deserialize_owned};
pub use crate::read::protocol::context::Flow;
pub use crate::read::targets::argument::Argument;
pub use crate::read::targets::body::fields::ReadFields;
pub use crate::read::targets::body::flat::{Filled, Flat, link};
pub use crate::read::targets::body::merge::Merge;
pub use crate::read::targets::body::readonly::Watcher;
pub use crate::read::targets::custom::borrow::Borrowed;
pub use crate::read::targets::custom::conversion::{Cause, Conversion, Refusal};
pub use crate::read::targets::custom::convert::{Cast, Convert, Converted, convert};
pub use crate::read::targets::custom::deny_null::DenyNull;
pub use crate::read::targets::custom::split::{Separator, Split};
pub use crate::read::targets::custom::with::{Handwritten, ReadWith, With};
pub use crate::read::targets::enums::ReadVariants;
pub use crate::read::targets::flatten::FlattenReader;
pub use crate::read::targets::foreign::{Captured, Snapshot, snapshot};
pub use crate::read::targets::pointers::Sharing;
pub use crate::read::targets::read::{Decode, DecodeOwned, Read};
pub use crate::read::targets::slot::{SlotVisitor, wrap};
pub use crate::reader::from_text;

pub mod builder {
    pub use crate::builder::calls::*;
}

#[cfg(target_has_atomic = "ptr")]
pub mod context {
    pub use crate::context::calls::*;
}

/// For typed-struct-gen, which depends on this exact version.
#[cfg(feature = "std")]
pub mod encoding {
    pub use crate::read::json::encoding::{Undecodable, decode_file};
}

pub mod patch {
    pub use crate::builder::patch::{
        Field, PatchFields, Patchable, Replace, apply, created, require,
    };
}
