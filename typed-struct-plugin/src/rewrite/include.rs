//! `include(Base)`: the fields and checks of another struct become this one's.
//!
//! An includable struct has a macro of its own name, which hands a description of the struct to
//! [`merge`].

use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{
    DeriveInput, Ident, Path, PathArguments, Token, Visibility,
    parse::{ParseStream, Parser},
    punctuated::Punctuated,
    spanned::Spanned,
};

use super::{
    attributes::{self, crate_path, named_fields, peek, retain_entries, says, typed},
    carry::Carrier,
    description::localize,
    optional,
};
use crate::{
    mistakes::{Mistakes, suggest},
    options::{Given, Place, Value, entries, expression_length},
    parse::unraw,
    tokens::{regroup, type_text, ungrouped},
};

/// One `include(..)`.
struct Include {
    base: Path,
    /// The names in `only(..)` if the flag is set, and otherwise those in `except(..)`.
    selection: (bool, Vec<Ident>),
    no_checks: bool,
}

/// Calls the macro of the last base that remains. Going backwards lets each put its fields first.
pub(super) fn fetch(source: &mut DeriveInput, mistakes: &Mistakes) -> Option<TokenStream> {
    let mut options = attributes::take(source, "include", mistakes);
    if options.has("include") && named_fields(source).is_none() {
        options.refuse(&["include"], "needs a struct with named fields");
    }
    let mut includes: Vec<(&Given<'_>, Include)> = options
        .given
        .iter()
        .filter_map(|given| Some((given, include(given.tokens(), mistakes)?)))
        .collect();
    let Some((last, include)) = includes.pop() else {
        if !options.has("include") && !says(source, "__included", true) {
            let why = "leaves out the checks of an included struct, and there is none; remove it";
            attributes::take(source, "no_checks", mistakes).refuse(&["no_checks"], why);
        }
        return None;
    };
    let rest = includes.iter().map(|(given, _)| &***given);
    let marker = (!says(source, "__included", true)).then(|| quote!(__included));
    source.attrs.push(typed(quote!(#(#rest,)* #marker)));

    let (root, request) = (crate_path(source), last.tokens());
    let mut name = include.base;
    name.segments
        .iter_mut()
        .for_each(|segment| segment.arguments = PathArguments::None);
    Some(
        quote_spanned!(name.span()=> #name! { { #root::__private::included } { #request } #source }),
    )
}

fn include(tokens: TokenStream, mistakes: &Mistakes) -> Option<Include> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let (base, rest) = tokens.split_at(expression_length(&tokens, true));
    let base = syn::parse2::<Path>(ungrouped(base.to_vec()).into_iter().collect()).ok();
    let Some(base) = base.filter(|base| !is_call(base)) else {
        let message = "`include` starts with the path of a struct, as in `include(Base)` or `include(Base, only(a, b))`";
        mistakes.on(TokenStream::from_iter(tokens), message);
        return None;
    };
    let known_mistakes = mistakes.count();
    let mut include = Include {
        base,
        selection: (false, Vec::new()),
        no_checks: false,
    };
    let mut has_selection = false;
    let rest = rest
        .iter()
        .skip_while(|token| crate::tokens::is_punct(token, ','))
        .cloned()
        .collect();
    for entry in entries(rest, mistakes) {
        let word = entry.word.as_str();
        let names = || {
            Punctuated::<Ident, Token![,]>::parse_terminated
                .parse2(entry.tokens())
                .ok()
        };
        match (word, &entry.value) {
            ("no_checks", Value::None) => include.no_checks = true,
            ("only" | "except", _) if std::mem::replace(&mut has_selection, true) => {
                mistakes.at(
                    entry.span(),
                    "`include` takes one `only(..)` or one `except(..)`; keep one",
                );
            }
            ("only" | "except", value) => match names().filter(|_| matches!(value, Value::List(_)))
            {
                Some(names) => include.selection = (word == "only", names.into_iter().collect()),
                None => mistakes.on(
                    &entry,
                    format_args!("`{word}` takes names of fields, as in `{word}(a, b)`"),
                ),
            },
            _ if word.starts_with(char::is_uppercase) => mistakes.on(
                &entry,
                format_args!(
                    "`include` takes one struct; give this one an `include({word})` of its own"
                ),
            ),
            _ => {
                let advice = suggest(word, &["only", "except", "no_checks"]);
                mistakes.on(
                    &entry,
                    format_args!("`include` has no part `{word}`; {advice}"),
                );
            }
        }
    }
    // After a mistake the fields still come, but no check complains of those that do not.
    include.no_checks |= mistakes.count() > known_mistakes;
    Some(include)
}

fn is_call(path: &Path) -> bool {
    path.segments
        .iter()
        .any(|segment| matches!(segment.arguments, PathArguments::Parenthesized(_)))
}

/// Takes `{ description } { the include's arguments } declaration`.
pub(super) fn merge(input: TokenStream, mistakes: &Mistakes) -> syn::Result<DeriveInput> {
    let parser = |input: ParseStream<'_>| {
        let (description, request): (proc_macro2::Group, proc_macro2::Group) =
            (input.parse()?, input.parse()?);
        Ok((
            description.stream(),
            request.stream(),
            input.parse::<DeriveInput>()?,
        ))
    };
    let (description, request, mut source) = parser.parse2(input)?;
    let Some(include) = include(request, &Mistakes::default()) else {
        return Ok(source);
    };
    let mut base = localize(description, &include.base, &crate_path(&source))?;
    let offered: Vec<syn::Field> = named_fields(&mut base)
        .map(std::mem::take)
        .into_iter()
        .flatten()
        .collect();
    let mut own: Vec<syn::Field> = named_fields(&mut source)
        .map(std::mem::take)
        .into_iter()
        .flatten()
        .collect();

    let known_mistakes = mistakes.count();
    let (mut fields, mut taken_over) = (Vec::new(), Vec::new());
    for mut field in select(&offered, &include, mistakes) {
        match own.iter().position(|later| name(later) == name(&field)) {
            Some(later) => field = own.remove(later),
            None => {
                adapt(&mut field, &source, &base);
                taken_over.push(name(&field));
            }
        }
        fields.push(field);
    }
    fields.append(&mut own);

    let mut carrier = Carrier {
        base: &include.base,
        offered: &offered,
        taken_over: &taken_over,
        fields: &mut fields,
        with_checks: !include.no_checks
            && !says(&source, "no_checks", true)
            && mistakes.count() == known_mistakes,
    };
    let carried: Vec<_> = base
        .attrs
        .iter()
        .filter_map(|option| carrier.carry(option, mistakes))
        .collect();
    let start = attributes::first_own_attribute(&source.attrs);
    source.attrs.splice(start..start, carried);
    if let Some(named) = named_fields(&mut source) {
        named.extend(fields);
    }
    Ok(source)
}

pub(super) fn name(field: &syn::Field) -> String {
    field.ident.as_ref().map(unraw).unwrap_or_default()
}

fn select(offered: &[syn::Field], include: &Include, mistakes: &Mistakes) -> Vec<syn::Field> {
    let (is_only, listed) = &include.selection;
    let names: Vec<String> = offered.iter().map(name).collect();
    let mut wanted = Vec::new();
    for ident in listed {
        let word = unraw(ident);
        if !names.contains(&word) {
            let (base, advice) = (base_name(&include.base), suggest(&word, &names));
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

pub(super) fn base_name(base: &Path) -> String {
    let last = base.segments.last();
    last.map(|last| last.ident.to_string()).unwrap_or_default()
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
    let spelt = spelt(field);
    if optional::is_wanted(source) && optional::relax(field) {
        retain_entries(&mut field.attrs, &quiet, "__spelt", &mut |_| false);
        let spelt = format!("Option<{spelt}>");
        field.attrs.push(typed(quote!(__spelt = #spelt)));
        retain_entries(&mut field.attrs, &quiet, "__rule", &mut |entry| {
            if let Value::List(list) = &mut entry.value {
                let parts = list.stream();
                *list = regroup(list, quote!(#parts, in_option = true));
            }
            true
        });
    }
}

pub(super) fn spelt(field: &syn::Field) -> String {
    peek(&field.attrs, Place::Field, |options| {
        options.text("__spelt")
    })
    .unwrap_or_else(|| type_text(&field.ty))
}
