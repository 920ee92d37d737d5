//! `Variants`: which variant a value is, and how each is cleaned and checked.

use typed_struct_plugin::Definition;
use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;

use super::{inspect, table};
use crate::arguments::Arguments;
use crate::body::{self, Content, number};
use crate::codec::{self, Picker, Purpose};
use crate::generics::Header;

pub(super) fn emit(def: &Definition, header: &Header, arguments: Arguments) -> TokenStream {
    let (mut cases, mut checks, mut cleaners) = (TokenStream::new(), Vec::new(), Vec::new());
    for variant in def.variants() {
        let (name, index) = (variant.name(), number(variant.index()));
        cases.extend(quote!(Self::#name { .. } => #index,));
        let (pattern, value, [check, clean]) = match body::content(def, variant, arguments) {
            Content::Bare(field) if codec::may_hold_typed(field) => {
                let pick = |purpose| Picker::new(def, arguments, purpose).field(field);
                (
                    quote!((__x)),
                    quote!(__x),
                    [Purpose::Check, Purpose::Clean].map(pick),
                )
            }
            Content::Body(body) => {
                let codec = body.codec();
                (
                    quote!({ .. }),
                    quote!(self),
                    [(); 2].map(|()| quote!(__ts::codec::<#codec>())),
                )
            }
            _ => continue,
        };
        checks.push(quote!(Self::#name #pattern => __ts::check(#value, #check, __f),));
        cleaners.push(quote!(Self::#name #pattern => __ts::clean(#value, #clean),));
    }
    let others = (checks.len() < def.variants().len()).then(|| quote!(_ => {}));
    let deep = (!checks.is_empty()).then(|| {
        quote! {
            #[inline]
            fn inspect(&self, __f: &mut __ts::ErrorList) {
                match self { #(#checks)* #others }
            }
            #[inline]
            fn clean(&mut self) {
                match self { #(#cleaners)* #others }
            }
        }
    });
    let (table, whole) = (table::of_variants(def), inspect::whole(def));
    let items = quote! {
        #table
        #[inline]
        fn index(&self) -> __ts::usize {
            match *self { #cases }
        }
        #deep #whole
    };
    let codecs = arguments.codecs();
    header.of(&quote!(Variants<#codecs>), &items)
}
