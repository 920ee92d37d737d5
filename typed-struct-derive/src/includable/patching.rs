//! The hidden functions by which a patch reaches the fields of an includable struct, even private ones.

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::{Definition, Field};

use crate::arguments::Arguments;
use crate::body::{self, number};
use crate::check::clean_field;
use crate::generics::{Bound, Header};

pub(super) fn emit(def: &Definition) -> TokenStream {
    let Some(&body) = body::bodies(def, Arguments::Typed)
        .first()
        .filter(|_| !def.api().packed)
    else {
        return TokenStream::new();
    };
    let (members, types): (Vec<_>, Vec<_>) = def
        .fields()
        .iter()
        .map(|field| (field.member(), field.ty()))
        .unzip();
    let indexes: Vec<_> = (0..members.len()).map(number).collect();
    let cleaners = def.fields().iter().filter_map(|field| {
        let (index, clean) = (number(field.index()), clean_field(body, field)?);
        Some(quote!(if __i == #index { #clean }))
    });
    let required = def
        .fields()
        .iter()
        .filter(|field| field.is_required())
        .map(|field: &Field| {
            let (index, key) = (number(field.index()), field.key());
            quote!((#key, __given.#index.is_some()))
        });
    Header::new(def, Bound::Typed).inherent(&quote! {
        #[doc(hidden)]
        #[inline]
        pub fn __fields_mut(&mut self) -> (#(&mut #types,)*) {
            (#(&mut self.#members,)*)
        }

        #[doc(hidden)]
        #[inline]
        pub fn __clean_field(&mut self, __i: __ts::usize) {
            let __n = __ts::AlreadyChecked::NONE;
            #(#cleaners)*
        }

        #[doc(hidden)]
        #[inline]
        pub fn __create(__given: (#(__ts::Option<#types>,)*), __f: &mut __ts::ErrorList) -> __ts::Option<Self> {
            __ts::patch::require(&[#(#required),*], __f)?;
            let mut __slots = <Self as __ts::Fields<__ts::Nth<0>>>::start();
            #(__slots.#indexes = __given.#indexes;)*
            __ts::patch::created(__ts::build(__slots), __f)
        }
    })
}
