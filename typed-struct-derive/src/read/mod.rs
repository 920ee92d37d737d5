//! `Deserialize`, and the impls by which every reader reaches the fields and the variants.

mod custom;
mod fill;
mod variants;

use typed_struct_plugin::Definition;
use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;

use self::custom::Customs;
pub(crate) use self::custom::{cast, conversion};
use crate::arguments::Arguments;
use crate::generics::{Bound, Header, bounded, needs_typed_arguments};
use crate::{body, check, remote};

pub(crate) fn emit(def: &Definition) -> TokenStream {
    if !def.wire().deserialize {
        return TokenStream::new();
    }
    let mut customs = Customs::new(def);
    let mut impls = readers(def, &mut customs);
    let mut arguments = Arguments::Typed;
    if needs_typed_arguments(def) {
        customs.start_second_set();
        impls.extend(readers(def, &mut customs));
        arguments = Arguments::Plain;
    }
    impls.extend(customs.impls);
    impls.extend(match def.wire().remote {
        Some(_) => remote_function(def, arguments),
        None => deserialize(def, arguments),
    });
    impls
}

/// One set of impls. See `arguments` for why there may be two.
fn readers(def: &Definition, customs: &mut Customs<'_>) -> TokenStream {
    let mut impls = TokenStream::new();
    if def.wire().from.is_some() || def.wire().try_from.is_some() {
        if remote::other(def).is_none() {
            customs.convert_whole();
        }
        return impls;
    }
    let header = match customs.arguments {
        Arguments::Typed => Header::new(def, Bound::Decode),
        Arguments::Given | Arguments::Plain => Header::new(def, Bound::GivenRead),
    };
    for body in body::bodies(def, customs.arguments) {
        if body.variant.is_none_or(variants::reads_fields) {
            impls.extend(fill::emit(body, &header, customs));
        }
    }
    if def.shape().is_none() {
        impls.extend(variants::emit(def, &header, customs));
    }
    impls
}

/// The bounds of `Deserialize`, which are serde's wherever there is a second set of impls.
fn bound(arguments: Arguments) -> Bound {
    match arguments {
        Arguments::Typed => Bound::Decode,
        Arguments::Given | Arguments::Plain => Bound::Deserialize,
    }
}

fn deserialize(def: &Definition, arguments: Arguments) -> TokenStream {
    let codec = check::declared_codec(def, arguments);
    let mut borrowed = def.all_fields().map(|field| &field.wire().borrowed);
    let function = match def.generics().params.is_empty() && borrowed.all(|own| own.is_empty()) {
        true => quote!(deserialize_owned),
        false => quote!(deserialize),
    };
    let items = quote! {
        fn deserialize<__D: __ts::serde::Deserializer<'de>>(__d: __D) -> __ts::Result<Self, __D::Error> {
            __ts::#function::<Self, #codec, __D>(__d)
        }
    };
    Header::new(def, bound(arguments)).of(&quote!(serde::Deserialize<'de>), &items)
}

fn remote_function(def: &Definition, arguments: Arguments) -> TokenStream {
    let (this, vis, wire) = (remote::this(def), def.vis(), def.wire());
    let body = match (remote::other(def), &wire.from, &wire.try_from) {
        (Some(_), Some(other), _) => {
            quote!(<#other as __ts::serde::Deserialize>::deserialize(__d).map(__ts::From::from))
        }
        (Some(_), _, Some(other)) => quote! {
            let __x = <#other as __ts::serde::Deserialize>::deserialize(__d)?;
            __ts::TryFrom::try_from(__x).map_err(__ts::serde::de::Error::custom)
        },
        _ => {
            let (codec, convert) = (
                check::declared_codec(def, arguments),
                remote::conversion(def),
            );
            quote!(__ts::deserialize::<Self, #codec, __D>(__d).map(#convert))
        }
    };
    let generics = bounded(def, bound(arguments));
    let ((parameters, _, clause), ty) = (generics.split_for_impl(), def.ty());
    quote! {
        impl #parameters #ty #clause {
            /// Reads the type that this one describes.
            #vis fn deserialize<__D: __ts::serde::Deserializer<'de>>(__d: __D) -> __ts::Result<#this, __D::Error> {
                #body
            }
        }
    }
}
