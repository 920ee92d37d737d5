//! The bodies of typed-struct's own macros. None of this is public API.

use proc_macro2::TokenStream;

use crate::{mistakes::Mistakes, model::Definition, parse};
pub use crate::{
    options::option_names,
    parse::is_primitive,
    rewrite::{attribute, configured, define, included, is_for_clap},
    tokens::mentions,
};

/// The derive: the declaration's mistakes, what `emit` makes of it, and the calls of its plugins.
pub fn derive(input: TokenStream, emit: fn(&Definition) -> TokenStream) -> TokenStream {
    let source = match syn::parse2(input.clone()) {
        Ok(source) => source,
        Err(error) => return error.into_compile_error(),
    };
    let mistakes = Mistakes::default();
    let definition = parse::definition(source, &mistakes);
    let mut output = mistakes.into_tokens();
    if let Some(definition) = definition {
        output.extend(emit(&definition));
        for (position, plugin) in definition.plugins.iter().enumerate() {
            if !plugin.has_failed && !definition.wire.writes_only {
                output.extend(plugin.call("after", position, &input));
            }
        }
    }
    output
}

/// The one of serde's two traits that a derive of the same name is for.
#[derive(Clone, Copy, Debug)]
pub enum Half {
    /// Writing alone.
    Serialize,
    /// All but writing, and with no item that the declaration does not ask for.
    Deserialize,
}

/// The input of a derive for one `half`, with a mark that its plugins will see too.
pub fn marked(half: Half, input: TokenStream) -> TokenStream {
    match half {
        Half::Serialize => quote::quote!(#[typed(__writes_only)] #input),
        Half::Deserialize => quote::quote!(#[typed(__reads_only)] #input),
    }
}

/// The field's options for plugins, as they would stand in `#[typed(..)]`.
pub fn plugin_options(field: &crate::Field) -> TokenStream {
    let names = field.plugin_options.iter().map(|given| &given.name);
    let options = field.plugin_options.iter().map(|given| &given.options);
    quote::quote!(#(#names(#options)),*)
}

/// The text of a checked `pattern` rule in the syntax of the `regex` crate.
pub fn translated(pattern: &str) -> String {
    crate::check::translate(pattern).unwrap_or_else(|_| pattern.to_owned())
}

/// The same in ECMA-262, which is what JSON Schema takes.
pub fn portable(pattern: &str) -> String {
    crate::check::for_schema(pattern).unwrap_or_else(|| pattern.to_owned())
}

/// The attributes of a struct's field, as they were written.
pub fn attributes<'a>(definition: &'a Definition, field: &crate::Field) -> &'a [syn::Attribute] {
    let syn::Data::Struct(data) = &definition.source.data else {
        return &[];
    };
    let found = data
        .fields
        .iter()
        .find(|source| source.ident.as_ref() == Some(&field.name));
    found.map_or(&[], |source| &source.attrs)
}
