//! The inherent functions and extra traits that a declaration asks for.

use proc_macro2::Span;
use syn::{Ident, Path, Type, Visibility};

/// What the derive generates besides reading and writing. A span is that of the option.
#[doc(hidden)]
#[derive(Clone, Default)]
#[expect(missing_debug_implementations)]
#[non_exhaustive]
pub struct Api {
    /// `None` for `builder = false`, and for anything but a struct with named fields.
    pub builder: Option<Builder>,
    pub new: Option<Span>,
    pub opaque: Option<Span>,
    pub impl_default: Option<Span>,
    pub debug: Option<Span>,
    pub display: Option<Span>,
    pub from_str: Option<Span>,
    pub type_name: Option<Ident>,
    pub includable: Option<Span>,
    /// A newtype with a rule, a cleaner or a default: it gets `new`, `into_inner`, `Deref`, ..
    pub constrained_newtype: bool,
    /// `#[repr(packed)]`: a field cannot be borrowed, only copied out.
    pub packed: bool,
    pub patch: Option<Patch>,
    pub conversions: Vec<Conversion>,
}

/// The builder's options, with their defaults filled in.
#[doc(hidden)]
#[derive(Clone)]
#[expect(missing_debug_implementations)]
#[non_exhaustive]
pub struct Builder {
    /// The struct's own visibility unless `vis` is given.
    pub vis: Visibility,
    /// The builder's type.
    pub name: Ident,
    pub start: Ident,
    pub finish: Ident,
    /// `infallible`: the last step returns the value itself.
    pub is_infallible: bool,
    pub into_builder: Option<Span>,
    /// The span of `Clone` in `derive(..)`.
    pub clone: Option<Span>,
    /// The span of `Debug` in `derive(..)`.
    pub debug: Option<Span>,
}

/// `patch(Base)`
#[doc(hidden)]
#[derive(Clone)]
#[expect(missing_debug_implementations)]
#[non_exhaustive]
pub struct Patch {
    pub base: Type,
    /// How many fields the base has.
    pub base_fields: usize,
}

/// What a field of a patch changes. The field's type is an `Option` of the change.
#[doc(hidden)]
#[derive(Clone)]
#[expect(missing_debug_implementations)]
#[non_exhaustive]
pub struct PatchedField {
    /// The position of the base's field.
    pub position: usize,
    /// The type of the base's field, if the patch declares this one itself. Its own type may then be
    /// a patch in turn.
    pub redeclares: Option<Type>,
}

/// `include(Base, from)`
#[doc(hidden)]
#[derive(Clone)]
#[expect(missing_debug_implementations)]
#[non_exhaustive]
pub struct Conversion {
    pub base: Path,
    /// The positions of the fields that came from the base.
    pub taken: Vec<usize>,
    /// The positions of those that take the place of one of the base's.
    pub redeclared: Vec<usize>,
    /// Whether the base is `opaque`, so that its fields must be cloned through their getters.
    pub is_opaque: bool,
}
