//! The builder's last step, which compiles only once every required field is given.
//!
//! The error names the field through a marker type of that name. A diagnostic attribute for each
//! field would read better, but cannot be written under `#![no_implicit_prelude]`. The markers get
//! a block of their own, so that they hide nothing from the types and expressions of the fields.

use std::collections::HashSet;

use typed_struct_plugin::{
    Builder, Definition,
    proc_macro2::{TokenStream, TokenTree},
    quote::quote,
    syn::ext::IdentExt,
};

use super::state::{Stateful, Tree, is_boxed};
use crate::api::argument;
use crate::api::assemble::{self, Source};
use crate::api::names::{affixed, own};
use crate::scope;

pub(super) fn emit_items(def: &Definition, builder: &Builder) -> TokenStream {
    let (header, ty, root) = (
        Stateful::new(def, builder).header,
        def.ty(),
        def.crate_path(),
    );
    let mut taken = HashSet::new();
    add_words(quote!(#header #ty #root), &mut taken);

    let tree = Tree::of(def);
    let (mut markers, mut given) = (TokenStream::new(), TokenStream::new());
    for (leaf, field) in def
        .fields()
        .iter()
        .filter(|field| field.is_required())
        .enumerate()
    {
        let mut marker = own(field.name());
        while !taken.insert(marker.unraw().to_string()) {
            marker = affixed("", &marker, "_");
        }
        let state = tree.leaf(leaf);
        markers.extend(quote!(pub enum #marker {}));
        given.extend(quote!(#state: __ts::builder::Given<#marker, #ty>,));
    }
    let (finish, unbox) = (own(&builder.finish), is_boxed(def).then(|| quote!(*)));
    let (doc, output, build) = if builder.is_infallible {
        (
            "Fills in the defaults and cleans.",
            quote!(#ty),
            quote!(<#ty>::__assemble),
        )
    } else {
        let doc = "Fills in the defaults, cleans and checks.\n\n# Errors\nEvery broken rule.";
        (
            doc,
            quote!(__ts::Result<#ty, __ts::Errors>),
            quote!(__ts::build),
        )
    };
    let must_use = builder.is_infallible.then(|| quote!(#[must_use]));
    let items = quote! {
        #markers
        #header {
            #[doc = #doc]
            #[inline]
            #must_use
            pub fn #finish(self) -> #output where #given {
                #build(#unbox self.0)
            }
        }
    };
    scope::enclose(def, &items)
}

/// For an `infallible` builder, the function of the struct that takes the place of the checking step.
pub(super) fn assemble(def: &Definition, builder: &Builder) -> Option<TokenStream> {
    let value = builder.is_infallible.then(|| {
        assemble::assemble(def, &|field| {
            let index = argument::slot(field);
            if field.is_required() {
                Source::Given(quote!(__ts::builder::given(__s.#index)))
            } else {
                Source::Slot(quote!(__s.#index))
            }
        })
    })?;
    Some(
        quote!(#[inline] fn __assemble(__s: <Self as __ts::Fields<__ts::Nth<0>>>::Slots) -> Self #value),
    )
}

fn add_words(tokens: TokenStream, words: &mut HashSet<String>) {
    for token in tokens {
        match token {
            TokenTree::Ident(word) => drop(words.insert(word.unraw().to_string())),
            TokenTree::Group(group) => add_words(group.stream(), words),
            _ => {}
        }
    }
}
