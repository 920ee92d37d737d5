//! Decides when a field is left out.

use typed_struct_plugin::macros::mentions;
use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{ToTokens, quote, quote_spanned};
use typed_struct_plugin::syn::{Generics, Type, parse_quote, spanned::Spanned};
use typed_struct_plugin::{DefaultValue, Definition, Field, Wrapper};

use super::parts::{Place, located_at};
use crate::defaults;

/// Types that nobody would use as the name of an alias of `Nilable`.
const WELL_KNOWN: &str = "String Vec u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 \
    bool char Box Rc Arc Cow HashMap HashSet BTreeMap BTreeSet VecDeque";

/// A `bool` expression, with `__s` in scope; `None` for a field that is always written.
pub(super) fn condition(place: Place, field: &Field, has_key: bool) -> Option<TokenStream> {
    let mut reasons = Vec::new();
    if let Some(function) = &field.wire().skip_serializing_if {
        let value = place.reference(field);
        reasons.push(quote_spanned!(located_at(function.span())=> #function(#value)));
    }
    if has_key {
        let empty = emptiness(place, field);
        if !empty.is_empty() {
            reasons.push(quote!((#(#empty)||*) && __ts::is_self_describing(&__s)));
        }
    }
    (!reasons.is_empty()).then(|| quote!(#(#reasons)||*))
}

/// The ways in which the field can hold just what its absence would be read as.
fn emptiness(place: Place, field: &Field) -> Vec<TokenStream> {
    let (ty, wire) = (field.ty(), field.wire());
    let value = || place.reference(field);
    let mut ways = Vec::new();
    let may_be_nilable = match field.wrapper() {
        Wrapper::Nilable(_) => true,
        Wrapper::Option(_) => false,
        _ => may_be_alias(ty),
    };
    if may_be_nilable {
        let value = value();
        ways.push(quote!(__ts::Peek(#value).is_omitted(false)));
    }
    // Without its key, an enforced field could not be read back.
    if field.is_enforced() || !(wire.omit_none || wire.omit_default) {
        return ways;
    }
    let (value, default) = (value(), defaults::expression(place.def, field));
    if wire.omit_none {
        let default_is_none = match (field.default(), &default) {
            (Some(DefaultValue::Trait(_)), _) | (_, None) => None,
            (_, Some(default)) => Some(quote!(&& __ts::Peek::<#ty>(&(#default)).is_omitted(true))),
        };
        ways.push(quote!(__ts::Peek(#value).is_omitted(true) #default_is_none));
    }
    if wire.omit_default {
        ways.push(match default {
            Some(default) => quote_spanned! {located_at(field.name().span())=>
                __ts::is_default::<#ty>(#value, &(#default))
            },
            None => quote!(__ts::Peek(#value).is_omitted(true)),
        });
    }
    ways
}

fn may_be_alias(ty: &Type) -> bool {
    match ty {
        Type::Group(inner) => may_be_alias(&inner.elem),
        Type::Paren(inner) => may_be_alias(&inner.elem),
        Type::Path(ty) => ty.path.segments.last().is_some_and(|last| {
            let name = last.ident.to_string();
            !WELL_KNOWN.split(' ').any(|known| known == name)
        }),
        Type::Macro(_) => true,
        _ => false,
    }
}

/// Adds what comparing a field of a generic type with its default needs, and writing a computed key.
pub(super) fn add_bounds(def: &Definition, generics: &mut Generics) {
    if generics.type_params().next().is_none() || def.wire().bounds.serialize.is_some() {
        return;
    }
    let shapes = def
        .shape()
        .into_iter()
        .chain(def.variants().iter().map(|variant| variant.shape()));
    for computed in shapes.flat_map(|shape| shape.computed()) {
        for parameter in def
            .generics()
            .type_params()
            .map(|parameter| &parameter.ident)
        {
            if mentions(computed.ty().to_token_stream(), &parameter.to_string()) {
                generics
                    .make_where_clause()
                    .predicates
                    .push(parse_quote!(#parameter: __ts::serde::Serialize));
            }
        }
    }
    for field in def.all_fields().filter(|field| field.wire().omit_default) {
        let (ty, whole) = (field.ty(), def.ty());
        let Some(default) = field.default() else {
            continue;
        };
        let predicates = &mut generics.make_where_clause().predicates;
        predicates.push(parse_quote!(#ty: ::core::cmp::PartialEq));
        match (default, def.default()) {
            (DefaultValue::Trait(_), _) => {
                predicates.push(parse_quote!(#ty: ::core::default::Default));
            }
            (DefaultValue::Container, Some(DefaultValue::Trait(_))) => {
                predicates.push(parse_quote!(#whole: ::core::default::Default));
            }
            _ => {}
        }
    }
}
