//! Finds the arrays that serde cannot write, in the written type of a field.

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{ToTokens, quote};
use typed_struct_plugin::syn::Type;

use crate::spelling::{bare, content, is_named};

/// The longest array that has `Serialize`.
const LONGEST: usize = 32;

/// The containers that the runtime's `array::Inside` writes.
const CONTAINERS: [&str; 6] = ["Option", "Nilable", "Vec", "Box", "BTreeMap", "HashMap"];

/// The runtime's `Way` to write `ty`, if it may hold such an array.
pub(super) fn way(ty: &Type) -> Option<TokenStream> {
    if let Type::Tuple(tuple) = bare(ty) {
        let ways: Vec<_> = tuple.elems.iter().map(way).collect();
        ways.iter().flatten().next()?;
        let ways = ways
            .into_iter()
            .map(|own| own.unwrap_or_else(|| quote!(__ts::array::Plain)));
        return Some(quote!((#(#ways,)*)));
    }
    let inner = way(content(ty).last()?);
    match bare(ty) {
        Type::Array(array) => {
            let len = array.len.to_token_stream().to_string().parse::<usize>();
            let is_long = !len.is_ok_and(|len| len <= LONGEST);
            let inner = inner.or_else(|| is_long.then(|| quote!(__ts::array::Plain)))?;
            Some(quote!(__ts::array::Array<#inner>))
        }
        Type::Reference(own) if own.mutability.is_some() => None,
        other
            if matches!(other, Type::Slice(_) | Type::Reference(_))
                || is_named(ty, &CONTAINERS) =>
        {
            inner.map(|inner| quote!(__ts::array::Inside<#inner>))
        }
        _ => None,
    }
}
