//! The attributes at the top of `define!`, which all its types share.

use std::collections::HashSet;

use quote::quote;
use syn::{AttrStyle, Attribute, Data, DeriveInput, Fields, Meta};

use super::attributes::adopt;
use crate::{
    mistakes::Mistakes,
    options::{Entry, Place, entries, goes},
    parse,
};

/// Options of which a type may have several, so that its own add to the shared ones.
const ADDITIVE: [&str; 7] = [
    "accept_case",
    "check",
    "check_async",
    "check_with",
    "include",
    "plugin",
    "rule",
];

pub(super) struct Shared {
    attributes: Vec<Attribute>,
    /// The options that some type has a place for.
    placed: HashSet<String>,
}

impl Shared {
    pub(super) fn new(mut attributes: Vec<Attribute>) -> Self {
        adopt(&mut attributes);
        for attribute in &mut attributes {
            attribute.style = AttrStyle::Outer;
            // At the user's `#`, lints would take it for an attribute that is far from its item.
            attribute.pound_token = Default::default();
            attribute.bracket_token = Default::default();
        }
        Shared {
            attributes,
            placed: HashSet::new(),
        }
    }

    /// Puts the attributes on `source`, without the options that it sets itself or cannot take.
    pub(super) fn apply(&mut self, source: &mut DeriveInput, mistakes: &Mistakes) {
        let own = source
            .attrs
            .iter()
            .flat_map(|attribute| options(attribute, &Mistakes::default()));
        let own: Vec<String> = own
            .map(|entry| entry.word)
            .filter(|word| !ADDITIVE.contains(&word.as_str()))
            .collect();
        let mut attributes = self.attributes.clone();
        for attribute in attributes
            .iter_mut()
            .filter(|attribute| holds_options(attribute))
        {
            let mut kept = options(attribute, mistakes);
            kept.retain(|entry| !is_for_other_types(&entry.word, source));
            self.placed
                .extend(kept.iter().map(|entry| entry.word.clone()));
            kept.retain(|entry| !own.contains(&entry.word));
            if let Meta::List(list) = &mut attribute.meta {
                list.tokens = quote!(#(#kept),*);
            }
        }
        source.attrs.splice(..0, attributes);
    }

    /// Reports the options that went nowhere.
    pub(super) fn finish(self, mistakes: &Mistakes) {
        let all = self
            .attributes
            .iter()
            .flat_map(|attribute| options(attribute, &Mistakes::default()));
        for entry in all.filter(|entry| !self.placed.contains(&entry.word)) {
            let message = format!("none of these types can take `{}`; remove it", entry.word);
            mistakes.at(entry.span(), message);
        }
    }
}

fn holds_options(attribute: &Attribute) -> bool {
    attribute.path().is_ident("typed") || attribute.path().is_ident("serde")
}

fn options(attribute: &Attribute, mistakes: &Mistakes) -> Vec<Entry> {
    match &attribute.meta {
        Meta::List(list) if holds_options(attribute) => entries(list.tokens.clone(), mistakes),
        _ => Vec::new(),
    }
}

/// A word that no type takes is passed on, for the derive to explain.
fn is_for_other_types(word: &str, source: &DeriveInput) -> bool {
    let is_known = goes(word, Place::Newtype) || goes(word, Place::Enum);
    let lacks_names =
        matches!(&source.data, Data::Struct(data) if !matches!(data.fields, Fields::Named(_)));
    let needs_names = parse::NEED_KEYS.contains(&word) || parse::NEED_NAMES.contains(&word);
    is_known && (!goes(word, parse::place(source)) || (lacks_names && needs_names))
}
