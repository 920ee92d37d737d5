//! `Serialize`, making the calls that serde's derive makes.

mod array;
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
use crate::remote;

pub(crate) fn emit(def: &Definition) -> TokenStream {
    if !def.wire().serialize {
        return TokenStream::new();
    }
    let (mut parts, this) = (Parts::default(), remote::this(def));
    let body = match (&def.wire().into, def.shape()) {
        (Some(into), _) => quote! {
            __ts::serde::Serialize::serialize(&__ts::converted::<#this, #into>(__self), __s)
        },
        (None, Some(shape)) => structure(def, shape, &mut parts),
        (None, None) if def.variants().is_empty() => quote!(match *__self {}),
        (None, None) => {
            let arms = def
                .variants()
                .iter()
                .map(|v| variant::arm(def, v, &mut parts));
            let others = remote::may_have_more(def);
            let others =
                others.then(|| quote!(#[allow(unreachable_patterns)] _ => __ts::no_such_variant()));
            quote!(match __self { #(#arms)* #others })
        }
    };

    let guard = secret_guard(def);
    let body = quote!(#guard #body);

    let mut generics = generics::bounded(def, Bound::Serialize);
    omit::add_bounds(def, &mut generics);
    let (parameters, _, clause) = generics.split_for_impl();
    let ty = def.ty();
    let signature = |name: TokenStream, value: TokenStream| quote!(fn #name<__S: __ts::serde::Serializer>(#value, __s: __S) -> __ts::Result<__S::Ok, __S::Error>);
    let mut impls = if def.wire().remote.is_some() {
        let signature = signature(quote!(serialize), quote!(__self: &#this));
        let (vis, pretence) = (def.vis(), remote::pretend_to_use(def));
        quote! {
            impl #parameters #ty #clause {
                /// Writes the type that this one describes.
                #vis #signature { #pretence #body }
            }
        }
    } else {
        let signature = signature(quote!(serialize), quote!(&self));
        quote! {
            #[automatically_derived]
            impl #parameters __ts::serde::Serialize for #ty #clause {
                #signature { let __self = self; #body }
            }
        }
    };
    for (number, body) in parts.bodies() {
        let signature = signature(quote!(write_part), quote!(__self: &#this));
        impls.extend(quote! {
            #[automatically_derived]
            impl #parameters __ts::WritePart<#number, #this> for #ty #clause { #signature { #body } }
        });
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
        _ => {
            let this = remote::this(def);
            Some(quote!(if let #(#this::#names { .. })|* = __self { #guard }))
        }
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
