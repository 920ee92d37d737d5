//! The options of a plugin, on the type and on a field.

use typed_struct_plugin::proc_macro2::{Span, TokenStream};
use typed_struct_plugin::syn::parse::Parser;
use typed_struct_plugin::syn::{self, Error, Ident, Path, Token, Type, meta::ParseNestedMeta};
use typed_struct_plugin::{Definition, Field};

/// Every option that some plugin takes.
#[derive(Default)]
pub(crate) struct Options {
    pub(crate) crate_path: Option<Path>,
    pub(crate) as_trait: Option<Ident>,
    pub(crate) parameter_in: Option<Ident>,
    pub(crate) implements: Vec<Path>,
    /// The `with` of `Arbitrary`, which is an expression.
    pub(crate) strategy: Option<TokenStream>,
    pub(crate) name: Option<Ident>,
    pub(crate) with: Option<Type>,
    pub(crate) skip: bool,
    pub(crate) leaf: bool,
}

impl Options {
    /// Those in `plugin(Name(..))`: `crate`, and any of `allowed`.
    pub(crate) fn of_type(
        plugin: &str,
        tokens: TokenStream,
        allowed: &[&str],
    ) -> syn::Result<Options> {
        Options::parse(plugin, tokens, &[allowed, &["crate"]].concat(), "on a type")
    }

    /// Each field, also of a variant, with its options. An error holds the mistakes of all fields.
    pub(crate) fn of_fields<'a>(
        plugin: &str,
        def: &'a Definition,
        allowed: &[&str],
    ) -> syn::Result<Vec<(&'a Field, Options)>> {
        all(def.all_fields().map(|field| {
            let tokens = field.options().cloned().unwrap_or_default();
            Ok((
                field,
                Options::parse(plugin, tokens, allowed, "on a field")?,
            ))
        }))
    }

    pub(crate) fn parse(
        plugin: &str,
        tokens: TokenStream,
        allowed: &[&str],
        place: &str,
    ) -> syn::Result<Options> {
        let (mut options, mut seen) = (Options::default(), Vec::new());
        let parser = syn::meta::parser(|meta| {
            let word = meta
                .path
                .get_ident()
                .map(Ident::to_string)
                .unwrap_or_default();
            if !allowed.contains(&word.as_str()) {
                return Err(Error::new_spanned(
                    &meta.path,
                    unknown(plugin, allowed, place),
                ));
            }
            if seen.contains(&word) && word != "implements" {
                return Err(meta.error(format_args!("`{word}` is given twice; keep one")));
            }
            options.read(plugin, &word, &meta)?;
            seen.push(word);
            Ok(())
        });
        parser.parse2(tokens)?;
        Ok(options)
    }

    fn read(&mut self, plugin: &str, word: &str, meta: &ParseNestedMeta<'_>) -> syn::Result<()> {
        let mistake = |what: &str| Error::new_spanned(&meta.path, format!("`{word}` takes {what}"));
        let name = || {
            let name = meta.value().and_then(|value| value.parse());
            name.map_err(|_| mistake(&format!("a name without quotes, as in `{word} = ..`")))
        };
        match word {
            "crate" => {
                let path = meta.value().and_then(Path::parse_mod_style);
                let example = "a path, as in `crate = my_crate::typed_struct_plugins`";
                self.crate_path = Some(path.map_err(|_| mistake(example))?);
            }
            "implements" => {
                let path = meta.value().and_then(|value| value.parse());
                let example =
                    "the path of a trait that `as_trait` made, as in `implements = Stamped`";
                self.implements.push(path.map_err(|_| mistake(example))?);
            }
            // It is the field's only option, so the expression is all that follows.
            "with" if plugin == "Arbitrary" => {
                let tokens = meta.value().and_then(|value| value.parse::<TokenStream>());
                let tokens = tokens.ok().filter(|tokens| !tokens.is_empty());
                self.strategy =
                    Some(tokens.ok_or_else(|| mistake("a strategy, as in `with = 1..10_u8`"))?);
            }
            "with" => {
                let ty = meta.value().and_then(|value| value.parse());
                self.with = Some(ty.map_err(|_| mistake("a type, as in `with = String`"))?);
            }
            "parameter_in" => {
                let is_place = |name: &Ident| {
                    ["Query", "Path", "Header", "Cookie"]
                        .iter()
                        .any(|place| name == place)
                };
                let place = name().ok().filter(is_place);
                let places = "`Query`, `Path`, `Header` or `Cookie`, as in `parameter_in = Path`";
                self.parameter_in = Some(place.ok_or_else(|| mistake(places))?);
            }
            "as_trait" => self.as_trait = Some(name()?),
            "name" => self.name = Some(name()?),
            _ if !meta.input.is_empty() && !meta.input.peek(Token![,]) => {
                return Err(mistake("no value"));
            }
            "skip" => self.skip = true,
            _ => self.leaf = true,
        }
        Ok(())
    }
}

fn unknown(plugin: &str, allowed: &[&str], place: &str) -> String {
    match allowed {
        [] => format!("`{plugin}` takes no options {place}; remove this"),
        [only] => format!("`{plugin}` has no such option {place}; expected `{only}`"),
        _ => format!(
            "`{plugin}` has no such option {place}; expected one of `{}`",
            allowed.join("`, `")
        ),
    }
}

/// All the values, or else all the errors.
pub(crate) fn all<T>(results: impl Iterator<Item = syn::Result<T>>) -> syn::Result<Vec<T>> {
    let (mut values, mut errors) = (Vec::new(), None::<Error>);
    for result in results {
        match (result, &mut errors) {
            (Ok(value), _) => values.push(value),
            (Err(error), Some(errors)) => errors.combine(error),
            (Err(error), None) => errors = Some(error),
        }
    }
    errors.map_or(Ok(values), Err)
}

/// An error at the plugin's name.
pub(crate) fn refusal(message: &str) -> Error {
    Error::new(Span::call_site(), message)
}

/// Refuses a plugin whose feature is off.
pub(crate) fn require_feature(plugin: &str, feature: &str, is_on: bool) -> syn::Result<()> {
    let message = format!(
        "`{plugin}` needs the feature `{feature}` of typed-struct-plugins; turn it on in Cargo.toml"
    );
    is_on.then_some(()).ok_or_else(|| refusal(&message))
}
