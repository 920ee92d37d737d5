//! `Serialize`, making the calls that serde's derive makes.

mod fields;
mod omit;
mod parts;
mod variant;

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::{Definition, Shape, Style, Tagging};

use self::fields::Opening;
use self::parts::{Parts, Place};
use crate::generics::{self, Bound};

pub(crate) fn emit(def: &Definition) -> TokenStream {
    if !def.wire().serialize {
        return TokenStream::new();
    }
    let mut parts = Parts::default();
    let body = match (&def.wire().into, def.shape()) {
        (Some(into), _) => quote! {
            __ts::serde::Serialize::serialize(&__ts::converted::<Self, #into>(self), __s)
        },
        (None, Some(shape)) => structure(def, shape, &mut parts),
        (None, None) if def.variants().is_empty() => quote!(match *self {}),
        (None, None) => {
            let arms = def
                .variants()
                .iter()
                .map(|v| variant::arm(def, v, &mut parts));
            quote!(match self { #(#arms)* })
        }
    };

    let guard = secret_guard(def);
    let body = quote!(#guard #body);

    let mut generics = generics::bounded(def, Bound::Serialize);
    omit::add_bounds(def, &mut generics);
    let (parameters, _, clause) = generics.split_for_impl();
    let ty = def.ty();
    let implement = |name: TokenStream, method: TokenStream, body: &TokenStream| {
        quote! {
            #[automatically_derived]
            impl #parameters __ts::#name for #ty #clause {
                fn #method<__S: __ts::serde::Serializer>(&self, __s: __S)
                    -> __ts::Result<__S::Ok, __S::Error>
                {
                    #body
                }
            }
        }
    };
    let mut impls = implement(quote!(serde::Serialize), quote!(serialize), &body);
    for (number, body) in parts.bodies() {
        impls.extend(implement(
            quote!(WritePart<#number>),
            quote!(write_part),
            body,
        ));
    }
    impls
}

/// A statement that keeps a value with a secret from being shown as a default, by any plugin.
fn secret_guard(def: &Definition) -> Option<TokenStream> {
    let has_secret = |shape: &Shape| shape.fields.iter().any(|field| field.is_secret());
    let guard = quote!(__ts::Shown::guard_secret::<__S>()?;);
    if let Some(shape) = def.shape() {
        return has_secret(shape).then_some(guard);
    }
    let variants = def
        .variants()
        .iter()
        .filter(|variant| has_secret(variant.shape()));
    let names: Vec<_> = variants.map(|variant| variant.name()).collect();
    match names.len() {
        0 => None,
        count if count == def.variants().len() => Some(guard),
        _ => Some(quote!(if let #(Self::#names { .. })|* = self { #guard })),
    }
}

fn structure(def: &Definition, shape: &Shape, parts: &mut Parts) -> TokenStream {
    let place = Place { def, variant: None };
    let name = &def.wire().write_name;
    if let Some(index) = def.wire().transparent {
        return place.write(&shape.fields[index]);
    }
    match shape.style {
        Style::Unit => quote!(__ts::serde::Serializer::serialize_unit_struct(__s, #name)),
        Style::Newtype => {
            let value = place.value(&shape.fields[0], parts);
            quote!(__ts::serde::Serializer::serialize_newtype_struct(__s, #name, #value))
        }
        Style::Tuple => fields::write(place, shape, &Opening::TupleStruct(name), parts),
        Style::Named => {
            let tag = match &def.wire().tagging {
                Tagging::Internal { tag, .. } => Some((tag.as_str(), quote!(#name))),
                _ => None,
            };
            fields::write(place, shape, &Opening::Struct { name, tag }, parts)
        }
    }
}
