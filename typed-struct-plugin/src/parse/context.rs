//! What every part of one declaration is parsed with, and the options that they share.

use syn::{ExprPath, Token, WherePredicate, punctuated::Punctuated};

use super::types::SelfType;
use crate::{
    mistakes::Mistakes,
    model::{Bounds, DefaultValue},
    options::{Gatherer, Given, Options, Value},
};

pub(crate) const NEEDS_ATTRIBUTE: &str = "changes the type, which a derive cannot do; replace \
                               `#[derive(TypedStruct)]` by `#[typed_struct]`, above the other derives";

/// The declaration around a variant or a field.
pub(super) struct Context<'a> {
    pub(super) mistakes: &'a Mistakes,
    pub(super) gatherer: Gatherer<'a>,
    pub(super) own: SelfType<'a>,
    pub(super) enforce: bool,
    pub(super) omit_none: bool,
    pub(super) deny_null: bool,
    pub(super) omit_default: bool,
    /// The struct has a `default` of its own.
    pub(super) has_default: bool,
    /// The declaration describes another type.
    pub(super) is_remote: bool,
    /// `#[typed_struct]` has run.
    pub(super) is_rewritten: bool,
    /// The derive is `Serialize` or `Deserialize`.
    pub(super) follows_serde: bool,
    /// Reading builds the type from its fields.
    pub(super) reads_fields: bool,
    /// Writing goes through the type's fields.
    pub(super) writes_fields: bool,
}

impl Context<'_> {
    pub(super) fn function(&self, given: Option<&Given<'_>>) -> Option<ExprPath> {
        Some(self.own.resolve(given?.parse("the path of a function")?))
    }

    /// The functions for writing and for reading.
    pub(super) fn with(&self, options: &mut Options<'_>) -> [Option<ExprPath>; 2] {
        options.exclude("with", &["serialize_with", "deserialize_with"]);
        let Some(given) = options.get("with") else {
            return ["serialize_with", "deserialize_with"]
                .map(|name| self.function(options.get(name)));
        };
        let module: Option<ExprPath> = given.parse("the path of a module");
        ["serialize", "deserialize"].map(|function| {
            let mut path = self.own.resolve(module.clone()?);
            let span = path.path.segments.last()?.ident.span();
            path.path
                .segments
                .push(syn::Ident::new(function, span).into());
            Some(path)
        })
    }

    pub(super) fn bounds(&self, options: &Options<'_>) -> Bounds {
        let [serialize, deserialize] = options.per_direction("bound", |given| {
            let parser = Punctuated::<WherePredicate, Token![,]>::parse_terminated;
            let predicates = given.parse_with(parser, "the predicates of a `where` clause")?;
            Some(
                predicates
                    .into_iter()
                    .map(|predicate| self.own.resolve(predicate))
                    .collect(),
            )
        });
        Bounds {
            serialize,
            deserialize,
        }
    }

    pub(super) fn default(&self, options: &Options<'_>) -> Option<DefaultValue> {
        let given = options.get("default")?;
        let placeholder = || DefaultValue::placeholder(given.span());
        Some(match &given.value {
            Value::Assigned(tokens) if tokens.is_empty() => placeholder(),
            Value::Assigned(_) if given.serde => self
                .default_function(given)
                .map_or_else(placeholder, DefaultValue::Function),
            Value::Assigned(_) => DefaultValue::Expression(given.expression()),
            _ => DefaultValue::Trait(given.span()),
        })
    }

    fn default_function(&self, given: &Given<'_>) -> Option<ExprPath> {
        let value = given.expression();
        if value.literal().is_none() || value.text().is_some() {
            return self.function(Some(given));
        }
        let message = format!(
            "in `#[serde(..)]`, `default` names a function; for a value, write `#[typed(default = {})]`",
            value.tokens.to_string().replace("- ", "-")
        );
        self.mistakes.on(value, message);
        None
    }
}
