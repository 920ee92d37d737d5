//! `#[typed_struct]` and `define!`: they change a declaration, then hand it to the derive.
//!
//! Three steps need the compiler or another macro, and so end one expansion and start the next:
//! evaluating `#[cfg]`, fetching an included struct, and running a plugin's hook. The work that
//! remains is always written in the declaration's own attributes.

mod attributes;
mod carry;
mod define;
mod description;
mod include;
mod module;
mod optional;
mod parameter;
mod patch;
mod plain;
mod request;
mod shared;

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::DeriveInput;

use self::attributes::{crate_path, first_own_attribute, plugins, typed};
pub(crate) use self::attributes::{named_fields, retain_entries};
pub(crate) use self::request::base_name;
pub use self::{define::define, include::is_for_clap};
use crate::{mistakes::Mistakes, tokens::mentions};

/// `#[typed_struct(options)] item`
pub fn attribute(options: TokenStream, item: TokenStream) -> TokenStream {
    let mut source: DeriveInput = match syn::parse2(item.clone()) {
        Ok(source) => source,
        Err(error) => return unusable(error, item),
    };
    attributes::adopt(&mut source.attrs);
    source
        .attrs
        .insert(first_own_attribute(&source.attrs), typed(options));
    if !mentions(item.clone(), "cfg") && !mentions(item, "cfg_attr") {
        return start(source);
    }
    // An attribute macro gets `#[cfg]` unevaluated, and a derive cannot remove its item. So a derive
    // goes on from the evaluated declaration, and an attribute discards the original.
    let root = crate_path(&source);
    quote!(#[derive(#root::__private::Configured)] #[#root::__private::discard] #source)
}

fn unusable(error: syn::Error, item: TokenStream) -> TokenStream {
    let is_type = item
        .clone()
        .into_iter()
        .any(|token| matches!(&*token.to_string(), "struct" | "enum"));
    let other = || {
        syn::Error::new(
            Span::call_site(),
            "`#[typed_struct]` goes on a struct or an enum",
        )
    };
    let mut output = if is_type { error } else { other() }.into_compile_error();
    output.extend(item);
    output
}

/// Goes on with a declaration whose `#[cfg]` attributes have been evaluated.
pub fn configured(item: TokenStream) -> TokenStream {
    syn::parse2(item).map_or_else(syn::Error::into_compile_error, |mut source: DeriveInput| {
        let is_discard = |path: &syn::Path| {
            path.segments
                .last()
                .is_some_and(|last| last.ident == "discard")
        };
        source
            .attrs
            .retain(|attribute| !is_discard(attribute.path()));
        start(source)
    })
}

fn start(mut source: DeriveInput) -> TokenStream {
    let mistakes = Mistakes::default();
    parameter::add_parameters(&mut source, &mistakes);
    optional::relax_own_fields(&mut source);
    next_include(source, mistakes)
}

/// Goes on with `{ base } declaration`, where `base` is what an includable struct says of itself.
pub fn included(input: TokenStream) -> TokenStream {
    let mistakes = Mistakes::default();
    match include::merge(input, &mistakes) {
        Ok(source) => next_include(source, mistakes),
        Err(error) => error.into_compile_error(),
    }
}

fn next_include(mut source: DeriveInput, mistakes: Mistakes) -> TokenStream {
    let next = include::fetch(&mut source, &mistakes).unwrap_or_else(|| {
        retain_entries(&mut source.attrs, &mistakes, "enforce", &mut |entry| {
            entry.switch() != Some(false)
        });
        next_hook(source, 0)
    });
    let mut output = mistakes.into_tokens();
    output.extend(next);
    output
}

/// Calls the `before_definition` hook of the plugin at `position`, or else defines the type.
pub(crate) fn next_hook(mut source: DeriveInput, position: usize) -> TokenStream {
    if let Some(plugin) = plugins(&source).get(position) {
        return plugin.call("before", position, &source);
    }
    let mistakes = Mistakes::default();
    let module = attributes::take(&mut source, "module", &mistakes).ident("module");
    source.attrs.push(typed(quote!(__rewritten)));
    let item = match module {
        Some(name) => module::enclose(&name, source, defined),
        None => defined(source),
    };
    let mut output = mistakes.into_tokens();
    output.extend(item);
    output
}

/// Goes on without the plugin at `position`, which has reported an error.
pub(crate) fn after_failed_hook(mut source: DeriveInput, position: usize) -> TokenStream {
    let literal = Literal::usize_unsuffixed(position);
    source.attrs.push(typed(quote!(__failed = #literal)));
    next_hook(source, position + 1)
}

fn defined(source: DeriveInput) -> TokenStream {
    plain::written(source, with_derive)
}

fn with_derive(mut source: DeriveInput) -> TokenStream {
    let root = crate_path(&source);
    let derive = syn::parse_quote!(#[derive(#root::TypedStruct)]);
    source
        .attrs
        .insert(first_own_attribute(&source.attrs), derive);
    source.into_token_stream()
}
