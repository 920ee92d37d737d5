//! A struct's declaration, as data.

use alloc::vec::Vec;
use core::fmt;

use typed_struct::Param;
use typed_struct::rules::Description;

use crate::secret::shown_rules;

/// Describes the fields of a struct.
///
/// ```
/// use typed_struct::{Param, TypedStruct};
/// use typed_struct_plugins::Reflect;
///
/// #[derive(TypedStruct)]
/// #[typed(plugin(Reflect), rename_all = "camelCase")]
/// struct Pool {
///     /// How many connections may be open.
///     #[typed(default = 8, max = 64)]
///     max_size: u8,
/// }
///
/// let field = &Pool::fields()[0];
/// assert_eq!((field.name(), field.key(), field.type_name()), ("max_size", "maxSize", "u8"));
/// assert_eq!(field.default(), Some(Param::Int(8)));
/// assert_eq!(field.rules()[0].code(), "max");
/// assert_eq!(field.docs(), "How many connections may be open.");
/// ```
pub trait Reflect {
    /// Every field, in order.
    fn fields() -> &'static [FieldInfo];

    /// The field that has this Rust name.
    #[must_use]
    fn field(name: &str) -> Option<&'static FieldInfo> {
        Self::fields().iter().find(|field| field.name() == name)
    }
}

/// What the macro knows of a field.
pub struct Facts {
    /// The position in the declaration.
    pub index: usize,
    /// See [`FieldInfo::name`].
    pub name: &'static str,
    /// See [`FieldInfo::key`].
    pub key: &'static str,
    /// See [`FieldInfo::accepted_keys`].
    pub accepted_keys: &'static [&'static str],
    /// See [`FieldInfo::type_name`].
    pub type_name: &'static str,
    /// See [`FieldInfo::docs`].
    pub docs: &'static str,
    /// See [`FieldInfo::is_required`].
    pub is_required: bool,
    /// See [`FieldInfo::is_readonly`].
    pub is_readonly: bool,
    /// See [`FieldInfo::is_secret`].
    pub is_secret: bool,
    /// See [`FieldInfo::is_deprecated`].
    pub is_deprecated: bool,
    /// See [`FieldInfo::has_default`].
    pub has_default: bool,
    /// The struct's `DeclaredFields::field_default`.
    pub default: fn(usize, usize) -> Option<Param>,
    /// The struct's `DeclaredRules::field_rules`.
    pub rules: fn(usize, usize) -> Vec<Description>,
}

impl Facts {
    /// The same, for users to read.
    #[must_use]
    pub const fn info(self) -> FieldInfo {
        FieldInfo(self)
    }
}

/// One field of a struct that implements [`Reflect`].
pub struct FieldInfo(Facts);

macro_rules! getters {
    ($($(#[$doc:meta])* $name:ident: $ty:ty;)*) => {$(
        $(#[$doc])*
        #[must_use]
        pub const fn $name(&self) -> $ty {
            self.0.$name
        }
    )*};
}

impl FieldInfo {
    getters! {
        /// The Rust name without `r#`, or the position of a tuple field.
        name: &'static str;
        /// The name on the wire. If reading and writing differ, it is the one that is read.
        key: &'static str;
        /// Every key that readers take for it, [`key`](Self::key) first. A field that is skipped
        /// or flattened has none.
        accepted_keys: &'static [&'static str];
        /// The type as the declaration spells it.
        type_name: &'static str;
        /// The doc comment; empty when there is none.
        docs: &'static str;
        /// Whether the builder must be given it: it is enforced, or has no default and is spelt
        /// neither `Option` nor `Nilable`.
        is_required: bool;
        /// Whether it is `readonly`.
        is_readonly: bool;
        /// Whether it is `secret`.
        is_secret: bool;
        /// Whether it is `#[deprecated]`.
        is_deprecated: bool;
        /// Whether it declares a default.
        has_default: bool;
    }

    /// The default, evaluated now, in the form that its type writes. It is `None` too for a
    /// `secret` field, for a value with one inside, for `default_from`, and for a type without
    /// `Serialize`.
    #[must_use]
    pub fn default(&self) -> Option<Param> {
        (self.0.default)(0, self.0.index)
    }

    /// The rules and checks, in order, with their bounds evaluated. Cleaning is not listed, and
    /// neither is a `fixed` or `one_of` on a `secret` field.
    #[must_use]
    pub fn rules(&self) -> Vec<Description> {
        shown_rules((self.0.rules)(0, self.0.index), self.is_secret())
    }
}

impl fmt::Debug for FieldInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FieldInfo")
            .field("name", &self.name())
            .field("key", &self.key())
            .field("type_name", &self.type_name())
            .field("is_required", &self.is_required())
            .finish_non_exhaustive()
    }
}
