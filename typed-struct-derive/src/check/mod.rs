//! `Typed`, and what it rests on: the table, the slots, the cleaners and the rules.

mod declared;
mod derived;
mod fields;
mod finish;
mod inspect;
mod table;
mod variants;

use std::iter;

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{ToTokens, quote};
use typed_struct_plugin::{Definition, Identifier, Tagging};

pub(crate) use self::inspect::clean_field;
use crate::arguments::{Arguments, codec_names};
use crate::body;
use crate::generics::{Bound, Header, needs_typed_arguments};

pub(crate) fn emit(def: &Definition) -> TokenStream {
    let header = Header::new(def, Bound::Typed);
    let mut impls = impls(def, &header, Arguments::Typed);
    let bodies = body::bodies(def, Arguments::Typed);
    impls.extend(declared::emit(def, &bodies, &header));
    let codec = outer_codec(def, Arguments::Typed);
    impls.extend(header.of(&quote!(Typed), &quote!(type __Codec = #codec;)));
    impls.extend(snapshot(def));
    if needs_typed_arguments(def) {
        impls.extend(with_any_arguments(def));
    }
    impls
}

fn impls(def: &Definition, header: &Header, arguments: Arguments) -> TokenStream {
    let bodies = body::bodies(def, arguments).into_iter();
    let mut impls: TokenStream = bodies.map(|body| fields::emit(body, header)).collect();
    if def.shape().is_none() {
        impls.extend(variants::emit(def, header, arguments));
    }
    impls
}

/// The second set of impls, and `Parts`, by which a holder gives it the codecs of the arguments.
fn with_any_arguments(def: &Definition) -> TokenStream {
    let mut impls = impls(def, &Header::new(def, Bound::GivenCheck), Arguments::Given);
    let parameters = def.generics().type_params();
    let parts = parameters.map(|own| own.ident.to_token_stream());
    let parts = parts.chain(iter::repeat(quote!(())));
    let names = [quote!(First), quote!(Second), quote!(Third)];
    let parts = names
        .iter()
        .zip(parts)
        .map(|(name, ty)| quote!(type #name = #ty;));
    let (codecs, codec) = (codec_names(), outer_codec(def, Arguments::Given));
    let items = quote!(#(#parts)* type Codec<#(#codecs),*> = #codec;);
    impls.extend(Header::new(def, Bound::Own).of(&quote!(Parts), &items));
    impls
}

/// The codec that reads the type by its declaration.
pub(crate) fn declared_codec(def: &Definition, arguments: Arguments) -> TokenStream {
    let (own, wire) = (own_codec(def, arguments), def.wire());
    if wire.from.is_none() && wire.try_from.is_none() {
        return own;
    }
    let (number, writes) = (
        body::number(usize::from(arguments != Arguments::Typed)),
        writes(def),
    );
    quote!(__ts::Via<__ts::Converted<Self, #number, #writes>, #own>)
}

/// The codec by which others read the type. That is its `Deserialize`, where the user writes it.
fn outer_codec(def: &Definition, arguments: Arguments) -> TokenStream {
    if def.wire().deserialize && def.wire().remote.is_none() {
        return declared_codec(def, arguments);
    }
    let (own, writes) = (own_codec(def, arguments), writes(def));
    quote!(__ts::Via<__ts::With<__ts::Handwritten, 0, #writes>, #own>)
}

/// The codec of the fields or the variants.
fn own_codec(def: &Definition, arguments: Arguments) -> TokenStream {
    if def.shape().is_some() {
        return body::bodies(def, arguments)[0].codec();
    }
    let (form, codecs) = (form(def), arguments.codecs());
    quote!(__ts::Enum<#form, #codecs>)
}

fn is_surely_written(def: &Definition) -> bool {
    let wire = def.wire();
    wire.serialize && wire.remote.is_none() && def.generics().type_params().next().is_none()
}

/// What gives the data of a value, for a patch to be merged into.
fn writes(def: &Definition) -> TokenStream {
    if is_surely_written(def) {
        quote!(__ts::Writable)
    } else {
        quote!(Self)
    }
}

/// Where the derive cannot tell whether the type is `Serialize`, the compiler is asked.
fn snapshot(def: &Definition) -> Option<TokenStream> {
    let wire = def.wire();
    let is_converted = wire.from.is_some() || wire.try_from.is_some();
    let is_wanted = is_converted || !wire.deserialize || wire.remote.is_some();
    let items = quote! {
        #[inline]
        fn of(__x: &Self, __depth: __ts::usize) -> __ts::Captured {
            __ts::snapshot(__x, __ts::Pick::<Self>::FOREIGN.codec(), __depth)
        }
    };
    (is_wanted && !is_surely_written(def))
        .then(|| Header::new(def, Bound::Own).of(&quote!(Snapshot<Self>), &items))
}

fn form(def: &Definition) -> TokenStream {
    if let Some(identifier) = def.wire().identifier {
        let is_field = identifier == Identifier::Field;
        return quote!(__ts::form::Identifier<#is_field>);
    }
    let mut form = match def.wire().tagging {
        Tagging::Untagged => return quote!(__ts::form::Untagged),
        Tagging::Union => return quote!(__ts::form::Union),
        Tagging::Internal { .. } => quote!(__ts::form::Internal),
        Tagging::Adjacent { .. } => quote!(__ts::form::Adjacent),
        _ => quote!(__ts::form::External),
    };
    if def.variants().iter().any(table::keeps) {
        form = quote!(__ts::form::Keeping<#form>);
    }
    if def.variants().iter().any(|variant| variant.wire().untagged) {
        form = quote!(__ts::form::OrElse<#form>);
    }
    form
}
