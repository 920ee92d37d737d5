//! The options of one type, variant or field, and typed access to their values.

use std::{fmt::Display, ops::Deref};

use proc_macro2::{Span, TokenTree};
use syn::{
    Ident, Lit, LitStr,
    parse::{Parse, Parser},
};

use super::{
    catalog::{RuleOption, Spec},
    entry::{Entry, Value, entries},
};
use crate::{
    mistakes::{Mistakes, suggest},
    model::{Expression, PluginOptions, Wording},
    tokens::ungrouped,
};

/// A known option, in a form that it takes.
#[derive(Clone)]
pub(crate) struct Given<'a> {
    pub(super) entry: Entry,
    pub(super) spec: &'static Spec,
    pub(super) mistakes: &'a Mistakes,
    /// It comes from `#[serde(..)]`.
    pub(crate) serde: bool,
    /// The `message` and `code` of its attribute.
    pub(crate) wording: Wording,
    /// The included struct that its attribute came from.
    pub(crate) carried_from: Option<String>,
}

impl Deref for Given<'_> {
    type Target = Entry;

    fn deref(&self) -> &Entry {
        &self.entry
    }
}

impl Given<'_> {
    pub(crate) fn is_rule(&self) -> bool {
        self.spec.is_rule()
    }

    pub(crate) fn rule(&self) -> Option<RuleOption> {
        self.spec.rule
    }

    /// Whether it is a flag that is written `name = false`.
    pub(crate) fn is_turned_off(&self) -> bool {
        !self.spec.takes_value() && self.switch() == Some(false)
    }

    /// Reports a mistake on the option's name.
    pub(crate) fn refuse(&self, message: impl Display) {
        self.mistakes.at(self.span(), message);
    }

    /// Reports that the value is not `what` the option takes.
    pub(crate) fn expected(&self, what: &str) {
        let (name, example) = (self.spec.name, self.spec.example(self.serde));
        let message = format!("`{name}` takes {what}, as in `{example}`");
        match &self.value {
            Value::Assigned(tokens) if !tokens.is_empty() => {
                self.mistakes.on(self.tokens(), message)
            }
            _ => self.refuse(message),
        }
    }

    pub(crate) fn expression(&self) -> Expression {
        Expression {
            tokens: self.tokens(),
        }
    }

    pub(crate) fn string(&self) -> Option<LitStr> {
        if let Some(Lit::Str(text)) = self.expression().literal() {
            return Some(text);
        }
        self.expected("a string literal");
        None
    }

    /// The value, which is `what`, written with or without quotes.
    pub(crate) fn parse<T: Parse>(&self, what: &str) -> Option<T> {
        self.parse_with(T::parse, what)
    }

    pub(crate) fn parse_with<P: Parser>(&self, parser: P, what: &str) -> Option<P::Output> {
        let parsed = match self.expression().literal() {
            Some(Lit::Str(text)) => text.parse_with(parser),
            _ => parser.parse2(
                ungrouped(self.tokens().into_iter().collect())
                    .into_iter()
                    .collect(),
            ),
        };
        if parsed.is_err() {
            self.expected(what);
        }
        parsed.ok()
    }

    /// For a value that ends in parentheses, what comes before them and what is in them.
    pub(crate) fn call(&self) -> Option<(Expression, proc_macro2::Group)> {
        let tokens = ungrouped(self.tokens().into_iter().collect());
        let (TokenTree::Group(arguments), function) = tokens.split_last()? else {
            return None;
        };
        let function = Expression {
            tokens: function.iter().cloned().collect(),
        };
        let is_call = arguments.delimiter() == proc_macro2::Delimiter::Parenthesis
            && syn::parse2::<syn::ExprPath>(function.tokens.clone()).is_ok();
        is_call.then(|| (function, arguments.clone()))
    }

    /// The `part = value` entries inside the parentheses, in the order of `names`.
    pub(crate) fn parts<const N: usize>(&self, names: [&str; N]) -> [Option<Self>; N] {
        self.mixed_parts(names, &[], &[])
    }

    /// The same, where those named in `flags` take no value and those in `lists` take parentheses.
    pub(crate) fn mixed_parts<const N: usize>(
        &self,
        names: [&str; N],
        flags: &[&str],
        lists: &[&str],
    ) -> [Option<Self>; N] {
        let mut parts = [const { None }; N];
        for entry in entries(self.tokens(), self.mistakes) {
            let (word, span) = (&entry.word, entry.span());
            let Some(position) = names.iter().position(|name| name == word) else {
                let (option, advice) = (&self.word, suggest(word, &names));
                self.mistakes.at(
                    span,
                    format_args!("`{option}` has no part `{word}`; {advice}"),
                );
                continue;
            };
            let problem = if flags.contains(&word.as_str()) {
                entry
                    .switch()
                    .is_none()
                    .then(|| format!("takes no value: write just `{word}`"))
            } else if lists.contains(&word.as_str()) {
                (!matches!(entry.value, Value::List(_)))
                    .then(|| format!("needs parentheses: write `{word}(..)`"))
            } else {
                let has_value =
                    matches!(&entry.value, Value::Assigned(tokens) if !tokens.is_empty());
                (!has_value).then(|| format!("needs a value: write `{word} = ..`"))
            };
            if parts[position].is_some() {
                self.mistakes
                    .at(span, format_args!("`{word}` is given twice; keep one"));
            } else if let Some(problem) = problem {
                self.mistakes.at(span, format_args!("`{word}` {problem}"));
            } else {
                parts[position] = Some(Given {
                    entry,
                    ..self.clone()
                });
            }
        }
        parts
    }
}

/// The options of one type, variant or field, in the order written.
#[derive(Default)]
pub(crate) struct Options<'a> {
    pub(crate) given: Vec<Given<'a>>,
    pub(crate) plugins: Vec<PluginOptions>,
}

impl<'a> Options<'a> {
    pub(crate) fn get(&self, name: &str) -> Option<&Given<'a>> {
        // Most fields have no options, and this runs unoptimized some thirty times for each.
        if self.given.is_empty() {
            return None;
        }
        self.given.iter().find(|given| given.spec.name == name)
    }

    pub(crate) fn all(&self, name: &'static str) -> impl Iterator<Item = &Given<'a>> {
        self.given
            .iter()
            .filter(move |given| given.spec.name == name)
    }

    /// The option, unless it is `name = false`.
    fn active(&self, name: &str) -> Option<&Given<'a>> {
        self.get(name).filter(|given| !given.is_turned_off())
    }

    pub(crate) fn span(&self, name: &str) -> Option<Span> {
        Some(self.active(name)?.span())
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.active(name).is_some()
    }

    pub(crate) fn switch(&self, name: &str) -> Option<bool> {
        self.get(name)?.switch()
    }

    pub(crate) fn text(&self, name: &str) -> Option<String> {
        Some(self.get(name)?.string()?.value())
    }

    pub(crate) fn ident(&self, name: &str) -> Option<Ident> {
        self.get(name)?.parse("a name")
    }

    /// Reports and drops each of the options `names` that is given. `why` follows its name.
    pub(crate) fn refuse(&mut self, names: &[&str], why: &str) {
        if self.given.is_empty() {
            return;
        }
        for name in names {
            if let Some(given) = self.active(name) {
                given.refuse(format_args!("`{name}` {why}"));
                self.given.retain(|given| given.spec.name != *name);
            }
        }
    }

    /// If `name` is given, reports and drops each of `others`.
    pub(crate) fn exclude(&mut self, name: &str, others: &[&str]) {
        if self.has(name) {
            self.refuse(
                others,
                &format!("cannot be combined with `{name}`; remove one of them"),
            );
        }
    }

    /// The options for writing and for reading, from `name = value` or from
    /// `name(serialize = value, deserialize = value)`.
    fn directions(&self, name: &'static str) -> Option<[Option<Given<'a>>; 2]> {
        self.get(name)?;
        let mut found = [None, None];
        for given in self.all(name) {
            let parts = match given.value {
                Value::List(_) => given.parts(["serialize", "deserialize"]),
                _ => [Some(given.clone()), Some(given.clone())],
            };
            if found
                .iter()
                .zip(&parts)
                .any(|(old, new)| old.is_some() && new.is_some())
            {
                given.refuse(format_args!("`{name}` is given twice; keep one"));
                continue;
            }
            for (slot, part) in found.iter_mut().zip(parts) {
                *slot = part.or(slot.take());
            }
        }
        Some(found)
    }

    /// Reads the values of [`Options::directions`], reporting a bad one only once.
    pub(crate) fn per_direction<T>(
        &self,
        name: &'static str,
        read: impl Fn(&Given<'a>) -> Option<T>,
    ) -> [Option<T>; 2] {
        let Some([write, accept]) = self.directions(name) else {
            return [None, None];
        };
        let written = write.as_ref().and_then(&read);
        let reported = written.is_none() && write.is_some_and(|given| given.word == name);
        [
            written,
            accept.filter(|_| !reported).as_ref().and_then(read),
        ]
    }
}
