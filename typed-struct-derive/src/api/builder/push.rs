//! `push = name`: a setter that adds one item to a collection.

use typed_struct_plugin::{
    Definition, Field, Wrapper,
    proc_macro2::{Ident, Span, TokenStream},
    quote::{format_ident, quote, quote_spanned},
    syn::{self, Type},
};

use super::docs::SetterDocs;
use crate::api::{argument, names::own};
use crate::defaults;
use crate::rules::is_generic;
use crate::spelling::{applied, content, is_named};

/// The setter, for the builder's impl.
pub(super) fn setter(def: &Definition, field: &Field, name: &Ident) -> TokenStream {
    let (index, owner, start) = (argument::slot(field), def.ty(), start_name(field));
    let span = Span::call_site().located_at(name.span());
    let mut collection = quote!(self.0.#index.get_or_insert_with(<#owner>::#start));
    let ty = match field.wrapper() {
        Wrapper::Option(inner) => {
            collection =
                quote_spanned!(span=> #collection.get_or_insert_with(__ts::Default::default));
            inner
        }
        _ => field.ty(),
    };
    let parameter = |position: usize, name: TokenStream, ty: &Type| {
        if field.setter_into() || is_string(field, ty, position) {
            (
                quote!(#name: impl __ts::Into<#ty>),
                quote!(__ts::Into::<#ty>::into(#name)),
            )
        } else {
            (quote!(#name: #ty), name)
        }
    };
    let (parameters, item) = match parts(ty).as_slice() {
        [item] => parameter(0, quote!(item), item),
        [key, value] => {
            let ((key, to_key), (value, to_value)) = (
                parameter(0, quote!(key), key),
                parameter(1, quote!(value), value),
            );
            (quote!(#key, #value), quote!((#to_key, #to_value)))
        }
        // An alias, or a collection of another crate, still says what its items are.
        _ => (
            quote_spanned!(span=> item: <#ty as __ts::builder::IntoIterator>::Item),
            quote!(item),
        ),
    };
    let (docs, name) = (
        SetterDocs::new(def, field).attributes("Adds one item to this field."),
        own(name),
    );
    // `for<..>` puts this bound off, so that only `start` reports a type that is no collection.
    let clause = parts(ty).is_empty().then(|| {
        quote_spanned!(span=> where for<'__later> #ty: __ts::builder::IntoIterator + __ts::builder::Extend<<#ty as __ts::builder::IntoIterator>::Item>)
    });
    let push = quote_spanned!(span=> __ts::builder::push(#collection, #item););
    quote! {
        #docs
        #[inline]
        pub fn #name(mut self, #parameters) -> Self #clause {
            #push
            self
        }
    }
}

/// The function that gives the collection before its first item. It goes in an impl of the struct,
/// where a default may say `Self`.
pub(super) fn start(def: &Definition, field: &Field) -> TokenStream {
    let (name, ty) = (start_name(field), field.ty());
    let value = defaults::expression(def, field).unwrap_or_else(|| quote!(__ts::None));
    let inside = if let Wrapper::Option(inner) = field.wrapper() {
        inner
    } else {
        ty
    };
    let is_known = !parts(inside).is_empty() || is_generic(def, inside);
    let proof = field.push().filter(|_| !is_known).map(|push| {
        quote_spanned!(Span::call_site().located_at(push.span())=> __ts::builder::takes_items::<#inside, _>();)
    });
    quote!(#[inline] fn #name() -> #ty { #proof #value })
}

fn start_name(field: &Field) -> Ident {
    format_ident!("__default{}", field.index())
}

/// The type of the items, or those of the keys and the values, as far as the type's name tells.
fn parts(ty: &Type) -> Vec<&Type> {
    const LISTS: [&str; 7] = [
        "Vec",
        "VecDeque",
        "LinkedList",
        "BinaryHeap",
        "BTreeSet",
        "HashSet",
        "IndexSet",
    ];
    match applied(ty) {
        Some((name, arguments)) if name.to_string().ends_with("Map") && arguments.len() >= 2 => {
            arguments[..2].to_vec()
        }
        Some((_, arguments)) if is_named(ty, &LISTS) => arguments.into_iter().take(1).collect(),
        _ => Vec::new(),
    }
}

/// Whether `ty`, the collection's argument at `position`, is written `String`. An included field is
/// reached through its base, so there only the text tells.
fn is_string(field: &Field, ty: &Type, position: usize) -> bool {
    if !matches!(ty, Type::Path(path) if path.qself.is_some()) {
        return is_named(ty, &["String"]);
    }
    let written = syn::parse_str::<Type>(&field.type_text());
    written.is_ok_and(|written| {
        let inside = content(&written)
            .first()
            .copied()
            .filter(|_| is_named(&written, &["Option"]));
        parts(inside.unwrap_or(&written))
            .get(position)
            .is_some_and(|part| is_named(part, &["String"]))
    })
}
