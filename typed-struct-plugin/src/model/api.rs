//! The inherent functions and extra traits that a declaration asks for.

use proc_macro2::Span;
use syn::{Ident, Visibility};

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
}
