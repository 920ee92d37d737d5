//! `include(Base, from)`: `From` the included struct.

use typed_struct_plugin::{
    Conversion, Definition, Field,
    proc_macro2::{Span, TokenStream},
    quote::{quote, quote_spanned},
};

use super::assemble::{Source, assemble};
use crate::generics::{self, Bound};

pub(super) fn emit(def: &Definition) -> TokenStream {
    def.api()
        .conversions
        .iter()
        .map(|conversion| one(def, conversion))
        .collect()
}

fn one(def: &Definition, conversion: &Conversion) -> TokenStream {
    let is_given = |field: &Field| {
        conversion.taken.contains(&field.index()) || conversion.redeclared.contains(&field.index())
    };
    let value = assemble(def, &|field| {
        if !is_given(field) {
            return Source::Default;
        }
        let (name, span) = (
            field.name(),
            Span::call_site().located_at(field.name().span()),
        );
        let value = if conversion.is_opaque {
            quote_spanned!(span=> __ts::builder::Clone::clone(__base.#name()))
        } else {
            quote_spanned!(span=> __base.#name)
        };
        // The type may be an `Option` of the base's by now, or another that the struct has chosen.
        Source::Given(quote_spanned!(span=> __ts::builder::converted(#value)))
    });
    let mut generics = generics::bounded(def, Bound::Typed);
    if conversion.is_opaque {
        super::patch::require_clone(
            def,
            &mut generics,
            def.fields().iter().filter(|field| is_given(field)),
        );
    }
    let ((params, _, clause), ty, base) = (generics.split_for_impl(), def.ty(), &conversion.base);
    quote! {
        #[automatically_derived]
        impl #params __ts::From<#base> for #ty #clause {
            #[inline]
            fn from(__base: #base) -> Self #value
        }
    }
}
