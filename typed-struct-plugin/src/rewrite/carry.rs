//! Brings along those options of an included struct that involve several fields.
//!
//! The base describes each as `#[carry(kind "label" [owner] (needed fields) { options })]`. The owner
//! is the field that the options go on, and is empty for options of the struct. The kinds are:
//!
//! - `check`: a function that is compiled against the base's types, so they must be the same here.
//! - `relation`: a built-in rule across fields, which fits other types too.
//! - `default`: a `default_from`. Where it cannot come along, its field simply has no default.

use proc_macro2::Group;
use quote::quote;
use syn::{
    Attribute, Ident, LitStr, Path, Token,
    parse::{Parse, ParseStream, Parser},
    punctuated::Punctuated,
};

use super::{
    attributes::typed,
    include::{name, spelt},
    request::base_name,
};
use crate::{mistakes::Mistakes, parse::unraw};

struct Carried {
    kind: Ident,
    label: LitStr,
    owner: Option<Ident>,
    needed: Punctuated<Ident, Token![,]>,
    options: Group,
}

impl Parse for Carried {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(Carried {
            kind: input.parse()?,
            label: input.parse()?,
            owner: syn::parse2(input.parse::<Group>()?.stream())?,
            needed: Punctuated::parse_terminated.parse2(input.parse::<Group>()?.stream())?,
            options: input.parse()?,
        })
    }
}

/// One struct taking over from one base.
pub(super) struct Carrier<'a> {
    pub(super) base: &'a Path,
    /// All the fields of the base.
    pub(super) offered: &'a [syn::Field],
    /// The names of those that came along, and are not declared again.
    pub(super) taken_over: &'a [String],
    /// The fields of the struct.
    pub(super) fields: &'a mut [syn::Field],
    pub(super) with_checks: bool,
}

impl Carrier<'_> {
    /// Puts an option of a field on that field, and returns an option of the struct.
    pub(super) fn carry(
        &mut self,
        attribute: &Attribute,
        mistakes: &Mistakes,
    ) -> Option<Attribute> {
        if !attribute.path().is_ident("carry") {
            return None;
        }
        let carried: Carried = attribute.parse_args().ok()?;
        let (owner, is_default) = (carried.owner.as_ref().map(unraw), carried.kind == "default");
        if !(is_default || self.with_checks)
            || owner
                .as_ref()
                .is_some_and(|owner| !self.taken_over.contains(owner))
        {
            return None;
        }
        let (base, options) = (base_name(self.base), carried.options.stream());
        if let Some((wanted, problem)) = self.obstacle(&carried) {
            if !is_default {
                let (what, label) = (
                    if carried.kind == "check" {
                        "check"
                    } else {
                        "rule"
                    },
                    carried.label.value(),
                );
                let message = format!(
                    "the {what} `{label}` of `{base}` needs the field `{wanted}`, {problem}; to include \
                     `{base}` without its checks, add `no_checks`"
                );
                mistakes.on(self.base, message);
            }
            return None;
        }
        let attribute = typed(if is_default {
            options
        } else {
            quote!(#options, __carried = #base)
        });
        let Some(owner) = owner else {
            return Some(attribute);
        };
        let field = self.fields.iter_mut().find(|field| name(field) == owner)?;
        field.attrs.push(attribute);
        None
    }

    /// The first needed field that is not as the option needs it, and what is wrong with it.
    fn obstacle<'c>(&self, carried: &'c Carried) -> Option<(&'c Ident, &'static str)> {
        carried.needed.iter().find_map(|wanted| {
            let [before, after] = [self.offered, self.fields]
                .map(|list| list.iter().find(|field| name(field) == unraw(wanted)));
            if after.is_none() {
                return Some((wanted, "which is left out"));
            }
            let differs =
                carried.kind != "relation" && before.map(unqualified) != after.map(unqualified);
            differs.then_some((wanted, "which has another type here"))
        })
    }
}

/// The type's text without the modules in its paths, which differ from one place to another.
fn unqualified(field: &syn::Field) -> String {
    let text = spelt(field);
    let mut pieces: Vec<&str> = text.split("::").collect();
    let last = pieces.pop();
    let heads = pieces.into_iter().map(|piece| {
        piece.trim_end_matches(|letter: char| letter.is_alphanumeric() || letter == '_')
    });
    heads.chain(last).collect()
}
