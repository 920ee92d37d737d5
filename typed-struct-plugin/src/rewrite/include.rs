//! `include(Base)`: the fields and checks of another struct become this one's.
//!
//! An includable struct has a macro of its own name, which hands a description of the struct to
//! [`merge`].

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::{
    DeriveInput, Ident, PathArguments, Visibility,
    parse::{ParseStream, Parser},
    spanned::Spanned,
};

use super::{
    attributes::{self, crate_path, named_fields, peek, retain_entries, says, typed},
    carry::Carrier,
    description::localize,
    optional,
    patch::{self, Patcher},
    plain::derives_clap,
    request::{self, Request, base_name},
};
use crate::{
    mistakes::{Mistakes, suggest},
    options::{Given, Place, Value},
    parse::unraw,
    tokens::{regroup, type_text},
};

/// Calls the macro of the last base that remains. Going backwards lets each put its fields first.
pub(super) fn fetch(source: &mut DeriveInput, mistakes: &Mistakes) -> Option<TokenStream> {
    let mut options = attributes::take(source, "patch", mistakes);
    let option = if options.has("patch") {
        "patch"
    } else {
        "include"
    };
    if options.has("patch") {
        patch::refuse_misfits(source, mistakes);
    } else {
        options = attributes::take(source, "include", mistakes);
    }
    if options.has(option) && named_fields(source).is_none() {
        options.refuse(&[option], "needs a struct with named fields");
    }
    let mut requests: Vec<(&Given<'_>, Request)> = options
        .given
        .iter()
        .filter_map(|given| Some((given, request::parse(option, given.tokens(), mistakes)?)))
        .collect();
    let Some((last, request)) = requests.pop() else {
        if !options.has(option) && !says(source, "__included", true) {
            let why = "leaves out the checks of an included struct, and there is none; remove it";
            attributes::take(source, "no_checks", mistakes).refuse(&["no_checks"], why);
        }
        return None;
    };
    let rest = requests.iter().map(|(given, _)| &***given);
    let marker = (!says(source, "__included", true)).then(|| quote!(__included));
    source.attrs.push(typed(quote!(#(#rest,)* #marker)));

    let (root, option, arguments) = (
        crate_path(source),
        Ident::new(option, last.span()),
        last.tokens(),
    );
    let mut name = request.base;
    name.segments
        .iter_mut()
        .for_each(|segment| segment.arguments = PathArguments::None);
    Some(
        quote_spanned!(name.span()=> #name! { { #root::__private::included } #option { #arguments } #source }),
    )
}

/// Takes `{ description } option { its arguments } declaration`.
pub(super) fn merge(input: TokenStream, mistakes: &Mistakes) -> syn::Result<DeriveInput> {
    let parser = |input: ParseStream<'_>| {
        let group = || {
            input
                .parse()
                .map(|group: proc_macro2::Group| group.stream())
        };
        Ok((
            group()?,
            input.parse::<Ident>()?,
            group()?,
            input.parse::<DeriveInput>()?,
        ))
    };
    let (description, option, arguments, mut source) = parser.parse2(input)?;
    let Some(request) = request::parse(&option.to_string(), arguments, &Mistakes::default()) else {
        return Ok(source);
    };
    let mut base = localize(description, &request.base, &crate_path(&source))?;
    let (offered, own) = (take_fields(&mut base), take_fields(&mut source));
    let known_mistakes = mistakes.count();
    let mut selected = select(&offered, &request, mistakes);
    selected
        .iter_mut()
        .for_each(|field| adapt(field, &source, &base));

    let (path, mut options) = (&request.base, Vec::new());
    let is_marked = |marker| {
        base.attrs
            .iter()
            .any(|attribute| attribute.path().is_ident(marker))
    };
    let fields = if request.is_patch {
        let count = Literal::usize_unsuffixed(offered.len());
        if is_marked("packed") {
            mistakes.on(path, "a patch cannot borrow the fields of a `repr(packed)` struct; change it with `modify`");
        } else {
            options.push(typed(quote!(__patch(base(#path), fields = #count))));
        }
        Patcher {
            request: &request,
            offered: &offered,
            mistakes,
        }
        .fields(selected, own)
    } else {
        let is_own = |label: &String| own.iter().any(|field| name(field) == *label);
        let taken_over: Vec<_> = selected
            .iter()
            .map(name)
            .filter(|label| !is_own(label))
            .collect();
        if request.from {
            let names = |is_wanted: &dyn Fn(&String) -> bool| {
                let wanted = selected.iter().filter(|field| is_wanted(&name(field)));
                let names = wanted.map(|field| &field.ident);
                quote!(#(#names),*).to_string()
            };
            let (taken, redeclared) = (names(&|label| taken_over.contains(label)), names(&is_own));
            let is_opaque = is_marked("opaque");
            options.push(typed(quote!(__from(base(#path), taken = #taken, redeclared = #redeclared, is_opaque = #is_opaque))));
        }
        let mut fields = joined(selected, own);
        let mut carrier = Carrier {
            base: path,
            offered: &offered,
            taken_over: &taken_over,
            fields: &mut fields,
            with_checks: !request.no_checks
                && !says(&source, "no_checks", true)
                && mistakes.count() == known_mistakes,
        };
        options.extend(
            base.attrs
                .iter()
                .filter_map(|option| carrier.carry(option, mistakes)),
        );
        fields
    };
    let start = attributes::first_own_attribute(&source.attrs);
    source.attrs.splice(start..start, options);
    if let Some(named) = named_fields(&mut source) {
        named.extend(fields);
    }
    Ok(source)
}

fn take_fields(source: &mut DeriveInput) -> Vec<syn::Field> {
    named_fields(source)
        .map(std::mem::take)
        .into_iter()
        .flatten()
        .collect()
}

/// The base's fields and then the struct's own, of which each takes the place of its namesake.
fn joined(mut fields: Vec<syn::Field>, own: Vec<syn::Field>) -> Vec<syn::Field> {
    let (mut replaced, included) = (Vec::new(), fields.len());
    for field in own {
        let namesake = fields[..included]
            .iter()
            .position(|theirs| name(theirs) == name(&field));
        match namesake.filter(|position| !replaced.contains(position)) {
            Some(position) => {
                fields[position] = field;
                replaced.push(position);
            }
            None => fields.push(field),
        }
    }
    fields
}

pub(super) fn name(field: &syn::Field) -> String {
    field.ident.as_ref().map(unraw).unwrap_or_default()
}

fn select(offered: &[syn::Field], request: &Request, mistakes: &Mistakes) -> Vec<syn::Field> {
    let Request {
        is_only, listed, ..
    } = request;
    let names: Vec<String> = offered.iter().map(name).collect();
    let mut wanted = Vec::new();
    for ident in listed {
        let word = unraw(ident);
        if !names.contains(&word) {
            let (base, advice) = (base_name(&request.base), suggest(&word, &names));
            mistakes.on(
                ident,
                format_args!("`{base}` has no field `{word}`; {advice}"),
            );
        }
        wanted.extend(
            crate::mistakes::nearest(&word, names.iter().map(String::as_str))
                .filter(|_| !names.contains(&word))
                .map(str::to_owned),
        );
        wanted.push(word);
    }
    offered
        .iter()
        .filter(|field| wanted.contains(&name(field)) == *is_only)
        .cloned()
        .collect()
}

/// Fits an included field to the options of the struct that it joins.
fn adapt(field: &mut syn::Field, source: &DeriveInput, base: &DeriveInput) {
    let quiet = Mistakes::default();
    if says(source, "opaque", true) {
        field.vis = Visibility::Inherited;
    }
    let plugins = attributes::plugins(source);
    for theirs in attributes::plugins(base) {
        if plugins.iter().all(|ours| ours.name != theirs.name) {
            retain_entries(&mut field.attrs, &quiet, &theirs.name, &mut |entry| {
                !matches!(entry.value, Value::List(_))
            });
        }
    }
    if !derives_clap(source) {
        field.attrs.retain(|attribute| !is_for_clap(attribute));
    }
    if optional::is_wanted(source) && optional::relax(field) {
        mark_optional(field);
    }
}

/// Whether a field's attribute is one that clap's derives read.
pub fn is_for_clap(attribute: &syn::Attribute) -> bool {
    ["arg", "clap", "command"]
        .iter()
        .any(|name| attribute.path().is_ident(name))
}

/// Tells the options of an included field that its type has been put in an `Option`.
pub(super) fn mark_optional(field: &mut syn::Field) {
    let (quiet, spelt) = (Mistakes::default(), format!("Option<{}>", spelt(field)));
    retain_entries(&mut field.attrs, &quiet, "__spelt", &mut |_| false);
    field.attrs.push(typed(quote!(__spelt = #spelt)));
    retain_entries(&mut field.attrs, &quiet, "__rule", &mut |entry| {
        if let Value::List(list) = &mut entry.value {
            let parts = list.stream();
            *list = regroup(list, quote!(#parts, in_option = true));
        }
        true
    });
}

pub(super) fn spelt(field: &syn::Field) -> String {
    peek(&field.attrs, Place::Field, |options| {
        options.text("__spelt")
    })
    .unwrap_or_else(|| type_text(&field.ty))
}
