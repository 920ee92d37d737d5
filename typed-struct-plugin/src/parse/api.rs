//! From a type's options to its [`Api`] and its plugins.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::{
    Attribute, DeriveInput, Ident, Meta, Path, Token, ext::IdentExt, punctuated::Punctuated,
};

use crate::{
    mistakes::Mistakes,
    model::{Api, Builder, PluginCall, Style},
    options::{Given, Options, Value, arguments},
    tokens::{mentions, ungrouped},
};

/// Options that a struct takes only if its fields have names.
pub(crate) const NEED_NAMES: [&str; 2] = ["builder", "includable"];

/// `style` is `None` for an enum.
pub(super) fn api(
    options: &mut Options<'_>,
    style: Option<Style>,
    source: &DeriveInput,
    mistakes: &Mistakes,
) -> Api {
    if style != Some(Style::Named) {
        options.refuse(&NEED_NAMES, "needs a struct with named fields; remove it");
    }
    if matches!(style, Some(Style::Tuple | Style::Unit)) {
        options.refuse(
            &["opaque"],
            "gives each field a getter of its name; name the fields, or remove it",
        );
    }
    let is_wanted = options.get("builder").is_some() || has_implied_items(options);
    let has_builder =
        style == Some(Style::Named) && is_wanted && options.switch("builder") != Some(false);
    let has_builder = has_builder && !refuse_clash(options, source, mistakes);
    Api {
        builder: has_builder.then(|| builder(options, source, mistakes)),
        new: options.span("new"),
        opaque: options.span("opaque"),
        impl_default: options.span("impl_default"),
        debug: options.span("debug"),
        display: options.span("display"),
        from_str: options.span("from_str"),
        type_name: options.ident("type_name"),
        includable: options.span("includable"),
        constrained_newtype: false,
        packed: source.attrs.iter().any(is_packed),
        patch: None,
        conversions: Vec::new(),
    }
}

/// Whether the type gets a builder, or a newtype its constructor, without asking.
pub(super) fn has_implied_items(options: &Options<'_>) -> bool {
    !(options.has("__reads_only") || options.has("__writes_only"))
}

/// Reports another crate's builder that has the name of ours, and says whether there is one. A derive
/// cannot see the others in its own list, so this goes by their `#[builder(..)]` attributes.
fn refuse_clash(options: &Options<'_>, source: &DeriveInput, mistakes: &Mistakes) -> bool {
    let is_theirs = |attribute: &&Attribute| attribute.path().is_ident("builder");
    let renames = |attribute: &Attribute| matches!(&attribute.meta, Meta::List(list) if ["name", "builder_type"].iter().any(|word| mentions(list.tokens.clone(), word)));
    let syn::Data::Struct(data) = &source.data else {
        return false;
    };
    if options.get("builder").is_some() || source.attrs.iter().filter(is_theirs).any(renames) {
        return false;
    }
    let of_fields = data.fields.iter().flat_map(|field| &field.attrs);
    let theirs = source.attrs.iter().chain(of_fields).find(is_theirs);
    if let Some(attribute) = theirs {
        let message = format!(
            "`TypedStruct` makes a `{}Builder` too; to keep the other crate's, add `#[typed(builder = \
             false)]`, or derive `typed_struct::{{Serialize, Deserialize}}` in its place",
            source.ident.unraw()
        );
        mistakes.on(attribute.path(), message);
    }
    theirs.is_some()
}

fn is_packed(attribute: &Attribute) -> bool {
    matches!(&attribute.meta, Meta::List(list) if list.path.is_ident("repr") && mentions(list.tokens.clone(), "packed"))
}

fn builder(options: &Options<'_>, source: &DeriveInput, mistakes: &Mistakes) -> Builder {
    let list = options
        .get("builder")
        .filter(|given| matches!(given.value, Value::List(_)));
    let names = [
        "vis",
        "name",
        "start",
        "finish",
        "infallible",
        "into_builder",
        "derive",
    ];
    let [vis, ty, start, finish, infallible, into_builder, derive] = list
        .map(|given| given.mixed_parts(names, &["infallible", "into_builder"], &["derive"]))
        .unwrap_or_default();
    let flag =
        |part: Option<Given<'_>>| Some(part.filter(|part| part.switch() == Some(true))?.span());
    let [clone, debug] = derive.map_or([None; 2], |derive| derives(&derive, mistakes));
    let name = |part: Option<Given<'_>>, default: &str| {
        part.and_then(|part| part.parse("a name"))
            .unwrap_or_else(|| Ident::new(default, Span::call_site()))
    };
    Builder {
        vis: vis
            .and_then(|part| part.parse("a visibility"))
            .unwrap_or_else(|| source.vis.clone()),
        name: name(ty, &format!("{}Builder", source.ident.unraw())),
        start: name(start, "builder"),
        finish: name(finish, "build"),
        is_infallible: flag(infallible).is_some(),
        into_builder: flag(into_builder),
        clone,
        debug,
    }
}

/// Where `derive(..)` names `Clone`, and where `Debug`.
fn derives(given: &Given<'_>, mistakes: &Mistakes) -> [Option<Span>; 2] {
    let message =
        "a builder derives only `Clone` and `Debug`, as in `builder(derive(Clone, Debug))`";
    let Ok(paths) = syn::parse::Parser::parse2(
        Punctuated::<Path, Token![,]>::parse_terminated,
        given.tokens(),
    ) else {
        mistakes.on(given.tokens(), message);
        return [None; 2];
    };
    let mut found = [None; 2];
    for name in paths
        .iter()
        .filter_map(|path| Some(&path.segments.last()?.ident))
    {
        match ["Clone", "Debug"].iter().position(|known| name == known) {
            Some(position) => found[position] = Some(name.span()),
            None => mistakes.on(name, message),
        }
    }
    found
}

pub(crate) fn crate_path(options: &Options<'_>) -> Path {
    let given = options
        .get("crate")
        .and_then(|given| given.parse_with(Path::parse_mod_style, "a path"));
    given.unwrap_or_else(|| Path {
        leading_colon: Some(syn::token::PathSep::default()),
        ..Ident::new("typed_struct", Span::call_site()).into()
    })
}

pub(crate) fn plugins(options: &Options<'_>, mistakes: &Mistakes) -> Vec<PluginCall> {
    let mut calls: Vec<PluginCall> = Vec::new();
    for given in options.all("plugin") {
        for tokens in arguments(given.tokens(), false, mistakes) {
            let tokens = ungrouped(tokens);
            let Some(call) = plugin(&tokens) else {
                let message = "a plugin is a path with optional options, as in `plugin(Name)` or `plugin(Name(option = 1))`";
                mistakes.on(TokenStream::from_iter(tokens), message);
                continue;
            };
            if calls.iter().any(|earlier| earlier.name == call.name) {
                mistakes.on(
                    &call.path,
                    format_args!("the plugin `{}` is given twice; keep one", call.name),
                );
            } else {
                calls.push(call);
            }
        }
    }
    for given in options.all("__failed") {
        let position = given.tokens().to_string().parse().unwrap_or(usize::MAX);
        if let Some(call) = calls.get_mut(position) {
            call.has_failed = true;
        }
    }
    calls
}

fn plugin(tokens: &[TokenTree]) -> Option<PluginCall> {
    let (path, options) = match tokens.split_last()? {
        (TokenTree::Group(group), path) if group.delimiter() == Delimiter::Parenthesis => {
            (path, group.stream())
        }
        _ => (tokens, TokenStream::new()),
    };
    let path = ungrouped(path.to_vec()).into_iter().collect();
    let path = syn::parse::Parser::parse2(Path::parse_mod_style, path).ok()?;
    let name = path.segments.last()?.ident.to_string();
    Some(PluginCall {
        path,
        name,
        options,
        has_failed: false,
    })
}
