//! Describes a field of an includable struct, with every option resolved.

use typed_struct_plugin::macros::{attributes, is_for_clap, plugin_options};
use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{ToTokens, format_ident, quote};
use typed_struct_plugin::syn::{Expr, Meta, Visibility};
use typed_struct_plugin::{DefaultValue, Definition, Field};

use super::hidden::Hidden;
use super::{reach, rule};
use crate::generics::Bound;
use crate::{defaults, read};

pub(super) fn describe(def: &Definition, field: &Field, hidden: &mut Hidden<'_>) -> TokenStream {
    let spelt = field.type_text();
    let mut options = vec![quote!(__spelt = #spelt), keys(field), plugin_options(field)];
    options.extend(flags(field));
    options.extend(default(def, field, hidden));
    options.extend(functions(field, hidden));
    options.extend(
        field
            .wire()
            .split
            .iter()
            .map(|separator| quote!(split = #separator)),
    );
    options.extend(field.push().map(|push| quote!(push = #push)));
    match field.setter() {
        None => options.push(quote!(setter = false)),
        Some(setter) if setter != field.name() => options.push(quote!(setter = #setter)),
        Some(_) => {}
    }
    options.extend(
        field
            .rules()
            .iter()
            .map(|rule| rule::describe(def, rule, field.ty(), hidden)),
    );
    options.retain(|option| !option.is_empty());

    // A macro such as `include_str!` would be expanded in the wrong place.
    let docs = field.docs().attributes().iter().filter(|attribute| {
        matches!(&attribute.meta, Meta::NameValue(pair) if matches!(pair.value, Expr::Lit(_)))
    });
    let (deprecated, vis, name, ty) = (
        field.docs().deprecated(),
        vis(field),
        field.name(),
        reach::field(def, field, hidden),
    );
    if let Some(plain) = reach::plain(def, field.ty(), hidden) {
        options.push(quote!(__plain(#plain; #ty)));
    }
    let clap = attributes(def, field)
        .iter()
        .filter(|attribute| is_for_clap(attribute));
    quote!(#(#docs)* #deprecated #(#clap)* #(#[typed(#options)])* #vis #name: #ty)
}

/// A visibility that is relative to the base's module says nothing elsewhere.
fn vis(field: &Field) -> Option<&Visibility> {
    let is_relative =
        matches!(field.vis(), Visibility::Restricted(scope) if !scope.path.is_ident("crate"));
    (!is_relative).then(|| field.vis())
}

fn keys(field: &Field) -> TokenStream {
    let keys = &field.wire().keys;
    let (read, write, aliases) = (&keys.read, &keys.write, keys.accepted.iter().skip(1));
    // A key that the base left alone follows the `rename_all` of the struct that it joins.
    let rename = keys
        .renamed
        .then(|| quote!(rename(serialize = #write, deserialize = #read),));
    quote!(#rename #(alias = #aliases),*)
}

fn flags(field: &Field) -> impl Iterator<Item = TokenStream> {
    let wire = field.wire();
    let flags = [
        ("enforce", field.is_enforced() && !wire.skip_deserializing),
        ("readonly", field.is_readonly()),
        ("secret", field.is_secret()),
        ("into", field.setter_into()),
        ("skip_serializing", wire.skip_serializing),
        ("skip_deserializing", wire.skip_deserializing),
        ("omit_none", wire.omit_none),
        ("deny_null", wire.deny_null),
        ("omit_default", wire.omit_default),
        ("flatten", wire.flatten),
        ("foreign", wire.foreign),
        ("__serde_reader", wire.has_serde_reader),
        (
            "borrow",
            wire.borrow
                || wire
                    .borrowed
                    .iter()
                    .any(|lifetime| lifetime.ident != "static"),
        ),
    ];
    let set = flags.into_iter().filter(|(_, is_set)| *is_set);
    set.map(|(name, _)| format_ident!("{name}").into_token_stream())
}

fn default(def: &Definition, field: &Field, hidden: &mut Hidden<'_>) -> Option<TokenStream> {
    Some(match field.default()? {
        DefaultValue::Trait(_) => quote!(default),
        DefaultValue::Expression(value) if value.literal().is_some() => quote!(default = #value),
        // It needs other fields, so it is described with the checks.
        DefaultValue::FromFields(_) => return None,
        _ => {
            let (ty, value) = (field.ty(), defaults::expression(def, field));
            let function = hidden.function(Bound::Own, &quote!(() -> #ty { #value }));
            quote!(default = #function())
        }
    })
}

fn functions(field: &Field, hidden: &mut Hidden<'_>) -> Vec<TokenStream> {
    let (wire, ty) = (field.wire(), field.ty());
    let mut options = Vec::new();
    let mut add = |option: TokenStream, bound, rest: TokenStream| {
        let function = hidden.function(bound, &rest);
        options.push(quote!(#option = #function));
    };
    if let Some(path) = &wire.skip_serializing_if {
        add(
            quote!(skip_serializing_if),
            Bound::Serialize,
            quote!((__value: &#ty) -> bool { #path(__value) }),
        );
    }
    if let Some(path) = &wire.serialize_with {
        let rest = quote! {
            <__S: __ts::serde::Serializer>(__value: &#ty, __s: __S) -> __ts::Result<__S::Ok, __S::Error> {
                #path(__value, __s)
            }
        };
        add(quote!(serialize_with), Bound::Serialize, rest);
    }
    if let Some(path) = &wire.deserialize_with {
        let rest = quote! {
            <__D: __ts::serde::Deserializer<'de>>(__d: __D) -> __ts::Result<#ty, __D::Error> {
                #path(__d)
            }
        };
        add(quote!(deserialize_with), Bound::Deserialize, rest);
    }
    if let Some(function) = &wire.cast {
        let rest = read::conversion(&ty.to_token_stream(), &read::cast(function, field));
        add(quote!(__cast), Bound::Deserialize, rest);
    }
    options
}
