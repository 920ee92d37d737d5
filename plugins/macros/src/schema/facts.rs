//! The parts of a `Declaration` that follow from options alone.

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{ToTokens, quote};
use typed_struct_plugin::syn::ExprPath;
use typed_struct_plugin::{Docs, Field, RelationKind, Shape};

/// The rules across fields that JSON Schema can state.
pub(super) fn relations(shape: &Shape) -> Vec<TokenStream> {
    let all = shape.relations();
    let stated = all.iter().enumerate().filter_map(|(position, relation)| {
        let fields = relation.fields();
        Some(match (relation.kind(), relation.value()) {
            (RelationKind::ExactlyOne, _) => quote!(ExactlyOne(&[#(#fields),*])),
            (RelationKind::AtLeastOne, _) => quote!(AtLeastOne(&[#(#fields),*])),
            (RelationKind::AtMostOne, _) => quote!(AtMostOne(&[#(#fields),*])),
            (RelationKind::RequiredIf, None) => quote!(RequiredIf(#(#fields),*)),
            (RelationKind::RequiredIf, Some(_)) => {
                let earlier = all[..position]
                    .iter()
                    .filter(|other| other.kind() == relation.kind());
                let nth = earlier
                    .filter(|other| other.owner() == relation.owner())
                    .count();
                quote!(RequiredIfEqual(#(#fields,)* #nth))
            }
            _ => return None,
        })
    });
    stated.collect()
}

/// When the field is left out. With `is_custom`, its Rust value says nothing of what is written.
pub(super) fn omission(field: &Field, is_custom: bool) -> TokenStream {
    let wire = field.wire();
    let is_none = |path: &ExprPath| {
        let path = path.to_token_stream().to_string().replace(' ', "");
        path == "Option::is_none" || path.ends_with("::Option::is_none")
    };
    let (if_none, if_default) = (
        wire.omit_none && !field.is_enforced(),
        wire.omit_default && !field.is_enforced(),
    );
    match &wire.skip_serializing_if {
        None if !if_none && !if_default => quote!(Never),
        _ if is_custom => quote!(Sometimes),
        condition if if_none || condition.as_ref().is_some_and(is_none) => quote!(IfNone),
        _ if if_default => quote!(IfDefault),
        _ => quote!(Sometimes),
    }
}

pub(super) fn docs(docs: &Docs) -> TokenStream {
    let (text, is_deprecated) = (docs.text(), docs.deprecated().is_some());
    quote!(__s::Docs { text: #text, is_deprecated: #is_deprecated })
}
