//! `new`: from the required fields of a struct, or from the inside of a newtype.

use typed_struct_plugin::{Definition, Field, proc_macro2::TokenStream, quote::quote};

use super::{
    argument::{self, Argument},
    names::own,
};
use crate::generics::{self, Bound};
use crate::scope;

pub(super) fn emit(def: &Definition) -> TokenStream {
    let is_newtype = def.api().constrained_newtype;
    if !is_newtype && def.api().new.is_none() {
        return TokenStream::new();
    }
    let given = def
        .fields()
        .iter()
        .filter(|f| is_newtype || f.is_required());
    let (mut parameters, mut values) = (Vec::new(), Vec::new());
    for field in given {
        let name = own(field.name());
        let Argument { ty, slot } = argument::whole(field, &name);
        parameters.push(quote!(#name: #ty));
        values.push((field, slot));
    }
    let (allow, slots) = (scope::allow_parameters(values.len()), slots(values));
    let generics = generics::bounded(def, Bound::Typed);
    let ((params, _, clause), ty) = (generics.split_for_impl(), def.ty());
    quote! {
        impl #params #ty #clause {
            #[doc = "Cleans and checks a new value.\n\n# Errors\nEvery broken rule."]
            #allow
            #[inline]
            pub fn new(#(#parameters),*) -> __ts::Result<Self, __ts::Errors> {
                __ts::build(#slots)
            }
        }
    }
}

/// The slots of `Self`, with these set and the others empty.
pub(super) fn slots(values: Vec<(&Field, TokenStream)>) -> TokenStream {
    let empty = quote!(<Self as __ts::Fields<__ts::Nth<0>>>::start());
    if values.is_empty() {
        return empty;
    }
    let steps = values.into_iter().map(|(field, value)| {
        let index = argument::slot(field);
        quote!(__slots.#index = #value;)
    });
    quote!({ let mut __slots = #empty; #(#steps)* __slots })
}
