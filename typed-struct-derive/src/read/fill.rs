//! `ReadFields` and `Flat`: from a field's number to its slot and its codec.

use typed_struct_plugin::Field;
use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{quote, quote_spanned};

use super::custom::Customs;
use crate::body::{Body, number};
use crate::generics::Header;
use crate::picks::Picks;
use crate::{codec, rules};

pub(super) fn emit(body: Body<'_>, header: &Header, customs: &mut Customs<'_>) -> TokenStream {
    let (mut reads, mut merges, mut flattened) =
        (TokenStream::new(), TokenStream::new(), Vec::new());
    let is_merged = body.variant.is_none() || super::variants::are_merged(body.def);
    let mut to_read = Picks::new(body);
    let mut to_merge = to_read.again();
    for field in body.read_fields() {
        let (index, how) = (number(field.index()), customs.how(field));
        let pick = |merging| customs.codec(body.variant, field, how.as_ref(), merging);
        let codec = to_read.codec(field, || pick(false));
        reads.extend(
            quote_spanned!(codec::at(field)=> #index => __s.read(&mut __t.#index, #codec),),
        );
        if is_merged {
            let merge = merge(body, field, &to_merge.codec(field, || pick(true)));
            merges.extend(quote!(#index => #merge,));
        }
        if field.wire().flatten {
            flattened.push((index, pick(false)));
        }
    }
    let (to_read, to_merge) = (to_read.statements, to_merge.statements);
    let merge = (!merges.is_empty()).then(|| {
        let merge = body.opened_or(
            &quote!(match __i { #merges _ => __ts::Ok(()) }),
            &quote!(__ts::Ok(())),
        );
        quote! {
            #[inline]
            fn merge(&mut self, __i: __ts::usize, __s: __ts::Merge<'_, 'de>) -> __ts::Flow {
                #to_merge
                #merge
            }
        }
    });
    let variant = body.nth();
    let slots = quote!(<Self as __ts::Fields<#variant>>::Slots);
    let items = quote! {
        #[inline]
        fn field<__S: __ts::SlotVisitor<'de>>(__t: &mut #slots, __i: __ts::usize, __s: __S) -> __ts::Flow<__ts::bool> {
            #to_read
            match __i { #reads _ => __ts::Ok(false) }
        }
        #merge
    };
    let mut impls = header.of(&quote!(ReadFields<'de, #variant>), &items);
    if !flattened.is_empty() {
        let link = |next, (index, codec)| quote!(__ts::link(<Self as __ts::Fields<#variant>>::TABLE, #index, |__t: &mut #slots| &mut __t.#index, #codec, #next));
        let parts = flattened.into_iter().rev().fold(quote!(()), link);
        let count = number(body.fields().len());
        let reader = quote!(impl __ts::FlattenReader<'de, __ts::Filled<#slots, #count>>);
        let items = quote!(#[inline] fn flattened_fields() -> #reader { #parts });
        impls.extend(header.of(&quote!(Flat<'de, #variant, #count>), &items));
    }
    impls
}

fn merge(body: Body<'_>, field: &Field, codec: &TokenStream) -> TokenStream {
    let (span, ty) = (codec::at(field), field.ty());
    body.changing(field, |value| {
        if !field.is_readonly() {
            return quote_spanned!(span=> __s.read(#value, #codec));
        }
        let clean = rules::clean(body.def, field.rules(), ty, &quote!(__x));
        quote_spanned!(span=> __s.readonly(#value, #codec, __ts::Watcher::<#ty>::IT.watch(), |__x| { #clean }))
    })
}
