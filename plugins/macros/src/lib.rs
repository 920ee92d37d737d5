//! The macros of typed-struct-plugins. Use them through that crate, which documents them.

#![allow(non_snake_case, reason = "a plugin has the name of its trait")]

mod access;
mod accessors;
mod arbitrary;
mod field;
mod lenses;
mod options;
mod record;
mod reflect;
mod schema;
mod scope;

use proc_macro::TokenStream;
use typed_struct_plugin::{run, syn};

/// Implements the trait `Access`.
#[proc_macro]
pub fn Access(input: TokenStream) -> TokenStream {
    run::<access::Access>(input.into()).into()
}

/// Gives each field a getter, and the checked `set_x` and `with_x`.
///
/// `Accessors(as_trait = Name)` puts them in a new trait, and `Accessors(implements = Name)`
/// implements the trait that another struct made.
#[proc_macro]
pub fn Accessors(input: TokenStream) -> TokenStream {
    run::<accessors::Accessors>(input.into()).into()
}

/// The second half of `Accessors(implements = ..)`.
#[doc(hidden)]
#[proc_macro]
pub fn implement_accessors(input: TokenStream) -> TokenStream {
    let output = accessors::implement(input.into());
    output.unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Implements proptest's `Arbitrary`, with values that obey the rules. It needs the feature
/// `proptest`.
///
/// `#[typed(Arbitrary(with = strategy))]` on a field gives that field a strategy of your own.
#[proc_macro]
pub fn Arbitrary(input: TokenStream) -> TokenStream {
    run::<arbitrary::Arbitrary>(input.into()).into()
}

/// Gives each field a function `x_lens()` that returns its `Lens`.
#[proc_macro]
pub fn Lenses(input: TokenStream) -> TokenStream {
    run::<lenses::Lenses>(input.into()).into()
}

/// Implements the trait `Record`, and `TryFrom` for the tuple of the fields.
#[proc_macro]
pub fn Record(input: TokenStream) -> TokenStream {
    run::<record::Record>(input.into()).into()
}

/// Implements the trait `Reflect`.
#[proc_macro]
pub fn Reflect(input: TokenStream) -> TokenStream {
    run::<reflect::Reflect>(input.into()).into()
}

/// Implements the traits `Schema` and `schemars::JsonSchema`. It needs the feature `schema`.
#[proc_macro]
pub fn Schema(input: TokenStream) -> TokenStream {
    run::<schema::Schema>(input.into()).into()
}

/// Implements `utoipa::ToSchema`, and `utoipa::IntoParams` for a struct with named fields. It needs
/// the feature `utoipa`.
#[proc_macro]
pub fn ToSchema(input: TokenStream) -> TokenStream {
    run::<schema::ToSchema>(input.into()).into()
}
