//! The value of a field that was not given.

use typed_struct_plugin::proc_macro2::{Ident, Span, TokenStream};
use typed_struct_plugin::quote::{ToTokens, quote, quote_spanned};
use typed_struct_plugin::syn::{Type, spanned::Spanned};
use typed_struct_plugin::{Builtin, DefaultValue, Definition, Expression, Field, Wrapper};

use crate::{remote, rules};

/// An expression of the field's type, for use inside an impl of the declared type. A default that
/// needs other fields has none; see [`from_fields`].
pub(crate) fn expression(def: &Definition, field: &Field) -> Option<TokenStream> {
    Some(match field.default()? {
        DefaultValue::Container => {
            let (whole, member) = (whole(def)?, field.member());
            quote!(#whole.#member)
        }
        DefaultValue::Expression(value) => converted(field, value),
        DefaultValue::FromFields(_) => return None,
        other => plain(other),
    })
}

/// For `default_from`, a variable for a reference to each input, and the call that uses them.
pub(crate) fn from_fields(field: &Field) -> Option<(Vec<Ident>, TokenStream)> {
    let DefaultValue::FromFields(call) = field.default()? else {
        return None;
    };
    let (values, function) = (rules::variables(&call.spans), call.function());
    let span = Span::call_site().located_at(function.span());
    let mut call = rules::call(function, &values);
    // The function may give an optional field's inside, or all of it.
    if wrapper(field).is_some() {
        call = quote_spanned!(span=> __ts::Into::into(#call));
    }
    Some((values, call))
}

/// The struct's own default.
pub(crate) fn whole(def: &Definition) -> Option<TokenStream> {
    let (value, this) = (plain(def.default()?), remote::this(def));
    Some(quote!(__ts::identity::<#this>(#value)))
}

fn plain(default: &DefaultValue) -> TokenStream {
    let at = |span| Span::call_site().located_at(span);
    match default {
        DefaultValue::Expression(value) => value.to_token_stream(),
        DefaultValue::Function(path) => quote_spanned!(at(path.span())=> #path()),
        DefaultValue::Trait(span) => quote_spanned!(at(*span)=> __ts::Default::default()),
        _ => quote!(__ts::Default::default()),
    }
}

/// A literal, or the value of `fixed`, is that of the inside of an optional field.
fn converted(field: &Field, value: &Expression) -> TokenStream {
    let span = Span::call_site().located_at(value.span());
    let same = |other: &Expression| {
        other.to_token_stream().to_string() == value.to_token_stream().to_string()
    };
    let is_fixed = || {
        field
            .rules()
            .iter()
            .any(|rule| rule.argument_of(Builtin::FixedTo).is_some_and(same))
    };
    if let Some(text) = from_text(field) {
        return quote!(__ts::converted_default(#text));
    }
    let inner = match value.literal() {
        Some(_) => value.to_token_stream(),
        None if is_fixed() => quote_spanned!(span=> __ts::Into::into(#value)),
        None => return value.to_token_stream(),
    };
    match wrapper(field) {
        Some((_, wrap)) => quote!(#wrap { 0: #inner }),
        None => inner,
    }
}

/// An `Option` of the field's type, if its default is a string literal, which the type may refuse.
pub(crate) fn from_text(field: &Field) -> Option<TokenStream> {
    let DefaultValue::Expression(value) = field.default()? else {
        return None;
    };
    value.text()?;
    let span = Span::call_site().located_at(value.span());
    Some(match wrapper(field) {
        Some((ty, wrap)) => quote_spanned!(span=> __ts::Text::<#ty>::IT.convert(#value).map(#wrap)),
        None => {
            let ty = field.ty();
            quote_spanned!(span=> __ts::Text::<#ty>::IT.convert(#value))
        }
    })
}

/// If the default is a string literal, its value by a conversion that cannot refuse it.
pub(crate) fn from_any_text(field: &Field) -> Option<TokenStream> {
    let DefaultValue::Expression(value) = field.default()? else {
        return None;
    };
    value.text()?;
    let span = Span::call_site().located_at(value.span());
    let (ty, wrap) = wrapper(field).unwrap_or_else(|| (field.ty(), TokenStream::new()));
    Some(quote_spanned!(span=> #wrap(__ts::builder::from_any_text::<#ty>(#value))))
}

/// The inside of an optional field, and the function that wraps it.
fn wrapper(field: &Field) -> Option<(&Type, TokenStream)> {
    match field.wrapper() {
        Wrapper::Option(inner) => Some((inner, quote!(__ts::Some))),
        Wrapper::Nilable(inner) => Some((inner, quote!(__ts::Nilable::Value))),
        _ => None,
    }
}
