//! The macros of typed-struct. Use them through that crate, which documents them.
//!
//! typed-struct-plugin parses and checks a declaration. Each module here turns the result into one
//! kind of item, and cannot fail.

// rustdoc would append docs written here to those of the re-exports.
#![allow(missing_docs)]

mod api;
mod arguments;
mod body;
mod check;
mod codec;
mod defaults;
mod generics;
mod includable;
mod manual;
mod picks;
mod read;
mod remote;
mod rules;
mod scope;
mod serialize;
mod spelling;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;
use typed_struct_plugin::macros::Half;
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::{Definition, macros, proc_macro2};

#[proc_macro_derive(TypedStruct, attributes(typed, serde))]
pub fn derive(input: TokenStream) -> TokenStream {
    macros::derive(input.into(), emit).into()
}

#[proc_macro_derive(Serialize, attributes(typed, serde))]
pub fn serialize(input: TokenStream) -> TokenStream {
    let emit = |def: &Definition| scope::enclose(def, &serialize::emit(def));
    macros::derive(macros::marked(Half::Serialize, input.into()), emit).into()
}

#[proc_macro_derive(Deserialize, attributes(typed, serde))]
pub fn deserialize(input: TokenStream) -> TokenStream {
    macros::derive(macros::marked(Half::Deserialize, input.into()), emit).into()
}

#[proc_macro_attribute]
pub fn typed_struct(options: TokenStream, item: TokenStream) -> TokenStream {
    macros::attribute(options.into(), item.into()).into()
}

#[proc_macro]
pub fn define(input: TokenStream) -> TokenStream {
    macros::define(input.into()).into()
}

#[doc(hidden)]
#[proc_macro_derive(Configured, attributes(typed, serde))]
pub fn configured(input: TokenStream) -> TokenStream {
    macros::configured(input.into()).into()
}

#[doc(hidden)]
#[proc_macro_attribute]
pub fn discard(_: TokenStream, _: TokenStream) -> TokenStream {
    TokenStream::new()
}

#[doc(hidden)]
#[proc_macro]
pub fn included(input: TokenStream) -> TokenStream {
    macros::included(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn readme(_: TokenStream) -> TokenStream {
    or_error(manual::readme())
}

#[doc(hidden)]
#[proc_macro]
pub fn manual_pages(_: TokenStream) -> TokenStream {
    or_error(manual::pages())
}

fn or_error(result: std::io::Result<proc_macro2::TokenStream>) -> TokenStream {
    let message = |error| format!("the manual cannot be read: {error}");
    let error = |message| quote!(::core::compile_error! { #message });
    result.map_err(message).unwrap_or_else(error).into()
}

/// What goes inside the anonymous block, where `__ts` names the runtime's hidden module.
const IMPLS: &[fn(&Definition) -> proc_macro2::TokenStream] = &[
    check::emit,
    read::emit,
    serialize::emit,
    api::emit,
    rules::emit,
];

/// What users must be able to name, and so goes beside the type.
const ITEMS: &[fn(&Definition) -> proc_macro2::TokenStream] =
    &[api::emit_items, includable::emit_items];

fn emit(def: &Definition) -> proc_macro2::TokenStream {
    let impls = scope::enclose(def, &IMPLS.iter().map(|emit| emit(def)).collect());
    let items = ITEMS.iter().map(|emit| emit(def));
    quote!(#(#items)* #impls)
}
