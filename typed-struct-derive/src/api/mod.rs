//! The functions and conversions that a declaration gets besides reading and writing.

mod alias;
mod argument;
mod assemble;
mod builder;
mod constructor;
mod conversion;
mod debug;
mod default;
mod getters;
mod members;
mod names;
mod newtype;
mod overlap;
mod patch;
mod text;

use typed_struct_plugin::{Definition, proc_macro2::TokenStream};

/// The items that users name, which go beside the declaration.
pub(crate) fn emit_items(def: &Definition) -> TokenStream {
    let mut items = builder::emit_items(def);
    items.extend(alias::emit_items(def));
    items
}

pub(crate) fn emit(def: &Definition) -> TokenStream {
    TokenStream::from_iter([
        builder::emit(def),
        constructor::emit(def),
        conversion::emit(def),
        debug::emit(def),
        default::emit(def),
        getters::emit(def),
        members::emit(def),
        newtype::emit(def),
        patch::emit(def),
        text::emit(def),
    ])
}
