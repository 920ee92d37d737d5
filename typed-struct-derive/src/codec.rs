//! Expressions whose type is the codec of a field. The runtime's `Pick` does the choosing.

use typed_struct_plugin::macros::is_primitive;
use typed_struct_plugin::proc_macro2::{Ident, Span, TokenStream};
use typed_struct_plugin::quote::{quote, quote_spanned};
use typed_struct_plugin::syn::Type;
use typed_struct_plugin::{Definition, Field, Variant};

use crate::spelling::{self, applied, content, is_named};

/// The codec of the field's own type. With `merging`, shared pointers get one that clones.
pub(crate) fn of_field(field: &Field, merging: bool) -> TokenStream {
    let (ty, span) = (field.ty(), at(field));
    if field.wire().foreign {
        return quote_spanned!(span=> __ts::Pick::<#ty>::FOREIGN.codec());
    }
    of_type(ty, merging, span)
}

/// Whether the field's type must be `Serialize` for the declaration to compile.
pub(crate) fn is_written(def: &Definition, variant: Option<&Variant>, field: &Field) -> bool {
    let (own, outer) = (field.wire(), variant.map(Variant::wire));
    def.wire().serialize
        && def.wire().into.is_none()
        && def.generics().params.is_empty()
        && !(own.skip_serializing || own.serialize_with.is_some() || own.foreign)
        && outer.is_none_or(|outer| !outer.skip_serializing && outer.serialize_with.is_none())
}

/// The codec that reads a field for which [`is_written`] holds. If its type has no derive at all, only
/// writing then reports that; the runtime's `underived` says why.
pub(crate) fn of_written_field(field: &Field, merging: bool) -> TokenStream {
    picked(field.ty(), merging, &Ident::new("written_codec", at(field)))
}

/// Points at the field's name but stays generated code, to lints and to hygiene.
pub(crate) fn at(field: &Field) -> Span {
    Span::call_site().located_at(field.name().span())
}

pub(crate) fn of_type(ty: &Type, merging: bool, span: Span) -> TokenStream {
    picked(ty, merging, &Ident::new("codec", span))
}

/// `method` is the one of `Pick` that gives the codec of a type with no parts.
fn picked(ty: &Type, merging: bool, method: &Ident) -> TokenStream {
    let span = method.span();
    if is_primitive(ty) {
        return quote_spanned!(span=> __ts::LEAF);
    }
    let parts = content(ty);
    let holds_shared = merging && parts.iter().any(|part| is_shared_inside(part));
    let codec = if parts.is_empty() || !holds_shared && is_simple(ty, &parts) {
        quote_spanned!(span=> __ts::Pick::<#ty>::IT.#method())
    } else {
        let codecs = parts.iter().map(|part| picked(part, merging, method));
        let is_one = parts.len() == 1 && !matches!(spelling::bare(ty), Type::Tuple(_));
        let arguments = if is_one {
            quote!(#(#codecs)*)
        } else {
            quote!((#(#codecs,)*))
        };
        let start = if holds_shared {
            quote!(NESTED)
        } else {
            quote!(IT)
        };
        quote_spanned!(span=> __ts::Pick::<#ty>::#start.nest(#arguments))
    };
    if merging && is_shared(ty) {
        quote_spanned!(span=> __ts::Sharing::<#ty>::IT.wrap(#codec))
    } else {
        codec
    }
}

/// Whether `Pick` finds the right codec without being shown those of the parts.
fn is_simple(ty: &Type, parts: &[&Type]) -> bool {
    let is_name = |ty: &Type| applied(ty).is_some_and(|(_, arguments)| arguments.is_empty());
    matches!(spelling::bare(ty), Type::Reference(_))
        || parts.iter().all(|part| is_primitive(part))
        || is_named(ty, &["Option", "Vec", "Nilable"]) && is_name(parts[0])
}

fn is_shared(ty: &Type) -> bool {
    is_named(ty, &["Rc", "Arc"])
}

fn is_shared_inside(ty: &Type) -> bool {
    is_shared(ty) || content(ty).into_iter().any(is_shared_inside)
}

/// Whether a typed value may be inside the field.
pub(crate) fn may_hold_typed(field: &Field) -> bool {
    !field.wire().foreign && !is_primitive(field.ty())
}
