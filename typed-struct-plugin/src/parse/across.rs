//! From options that name other fields to relations, checks and the calls of `default_from`.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use syn::{Fields, Ident};

use super::{context::Context, keys::unraw};
use crate::{
    mistakes::suggest,
    model::{Expression, FieldsCall, FieldsCheck, Relation, RelationKind},
    options::{Given, Options, RuleOption, arguments},
    tokens::is_punct,
};

/// The fields of one struct or variant, which its options may name.
#[derive(Clone, Copy)]
pub(super) struct Siblings<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) fields: &'a Fields,
}

impl Siblings<'_> {
    /// The name of each field, or its position. A field that is declared twice counts once, as it
    /// does in the shape.
    fn labels(self) -> Vec<String> {
        let mut labels = Vec::new();
        for (index, field) in self.fields.iter().enumerate() {
            let label = field
                .ident
                .as_ref()
                .map_or_else(|| index.to_string(), unraw);
            if !labels.contains(&label) {
                labels.push(label);
            }
        }
        labels
    }

    /// The position of the field that `name` names, and where it is named. `purpose` goes into
    /// the error for a name that is no field's.
    fn find(self, name: &[TokenTree], purpose: &str) -> Option<(usize, Span)> {
        let (span, name) = (name.first()?.span(), TokenStream::from_iter(name.to_vec()));
        let text = syn::parse2::<Ident>(name.clone())
            .map_or_else(|_| name.to_string(), |name| unraw(&name));
        let labels = self.labels();
        let found = labels.iter().position(|label| *label == text);
        if found.is_none() {
            let advice = suggest(text.trim_matches('"'), &labels);
            self.context.mistakes.on(
                name,
                format_args!("there is no field `{text}` {purpose}; {advice}"),
            );
        }
        Some((found?, span))
    }

    fn find_all(self, names: TokenStream, purpose: &str) -> Option<(Vec<usize>, Vec<Span>)> {
        let names = arguments(names, false, self.context.mistakes);
        // Every name is looked up, so that each wrong one is reported.
        let found: Vec<_> = names.iter().map(|name| self.find(name, purpose)).collect();
        found.into_iter().collect()
    }

    /// Takes each `check = function(a, b)` out of the options of a struct or a variant.
    pub(super) fn take_checks(self, options: &mut Options<'_>) -> Vec<FieldsCheck> {
        let mut checks = Vec::new();
        options.given.retain(|given| {
            let Some(RuleOption::Check(kind)) = given.rule() else {
                return true;
            };
            let Some((function, list)) = given.call() else {
                return true;
            };
            let empty = "name the fields that the check gets, or remove `()` to pass it `&Self`";
            checks.extend(
                self.call(function, &list, "to check", empty)
                    .map(|call| FieldsCheck {
                        kind,
                        function: call.function,
                        fields: call.fields,
                        spans: call.spans,
                        span: given.span(),
                        wording: given.wording.clone(),
                        carried_from: given.carried_from.clone(),
                    }),
            );
            false
        });
        checks
    }

    /// The value of `default_from = function(a, b)`.
    pub(super) fn default_from(self, given: &Given<'_>) -> Option<FieldsCall> {
        let Some((function, list)) = given.call() else {
            given.expected("a function and the fields that it gets");
            return None;
        };
        let empty = "name the fields that the function gets, or write `default = my_function()`";
        self.call(function, &list, "to compute a default from", empty)
    }

    fn call(
        self,
        function: Expression,
        list: &Group,
        purpose: &str,
        if_empty: &str,
    ) -> Option<FieldsCall> {
        if list.stream().is_empty() {
            self.context.mistakes.at(list.span(), if_empty);
        }
        let (fields, spans) = self.find_all(list.stream(), purpose)?;
        (!fields.is_empty()).then_some(FieldsCall {
            function,
            fields,
            spans,
        })
    }

    /// The relations among `options`, which are those of the field at `owner` if there is one.
    pub(super) fn relations(self, options: &Options<'_>, owner: Option<usize>) -> Vec<Relation> {
        let relation = |given: &Given<'_>| {
            let RuleOption::Relation(kind) = given.rule()? else {
                return None;
            };
            let purpose = format!("for `{}`", kind.name());
            let (mut named, value) = match kind {
                RelationKind::SameAs => {
                    let name: Vec<_> = given.tokens().into_iter().collect();
                    (vec![self.find(&name, &purpose)?], None)
                }
                RelationKind::RequiredIf => {
                    let (name, value) = self.condition(given)?;
                    (vec![self.find(&name, &purpose)?], value)
                }
                RelationKind::ExactlyOne | RelationKind::AtLeastOne | RelationKind::AtMostOne => {
                    let (fields, spans) = self.find_all(given.tokens(), &purpose)?;
                    (fields.into_iter().zip(spans).collect(), None)
                }
            };
            named.splice(..0, owner.map(|owner| (owner, given.span())));
            self.are_distinct(given, &named, owner).then(|| {
                let (fields, spans) = named.into_iter().unzip();
                Relation {
                    kind,
                    fields,
                    value,
                    spans,
                    span: given.span(),
                    wording: given.wording.clone(),
                    carried_from: given.carried_from.clone(),
                }
            })
        };
        options.given.iter().filter_map(relation).collect()
    }

    /// The two sides of `required_if(other = value)`.
    fn condition(self, given: &Given<'_>) -> Option<(Vec<TokenTree>, Option<Expression>)> {
        let mut conditions = arguments(given.tokens(), false, self.context.mistakes).into_iter();
        let first = conditions.next()?;
        if let Some(second) = conditions.next() {
            let message = "`required_if` takes one condition; write it again for each other \
                           condition that makes the field required";
            self.context
                .mistakes
                .on(TokenStream::from_iter(second), message);
            return None;
        }
        match first.as_slice() {
            [_] => Some((first, None)),
            [name, equals, value @ ..]
                if is_punct(equals, '=')
                    && value.first().is_some_and(|next| !is_punct(next, '=')) =>
            {
                let tokens = value.iter().cloned().collect();
                Some((vec![name.clone()], Some(Expression { tokens })))
            }
            _ => {
                let message = "`required_if` takes a field, or a field and its value, as in \
                               `required_if(other)` or `required_if(kind = \"firm\")`";
                self.context.mistakes.on(given.tokens(), message);
                None
            }
        }
    }

    /// Whether the option involves at least two fields, each once. Reports it otherwise.
    fn are_distinct(
        self,
        given: &Given<'_>,
        named: &[(usize, Span)],
        owner: Option<usize>,
    ) -> bool {
        let option = &given.word;
        for (position, (field, span)) in named.iter().enumerate() {
            if named[..position]
                .iter()
                .any(|(earlier, _)| earlier == field)
            {
                let message = match owner {
                    Some(_) => format!("`{option}` names the field that it is on; name another"),
                    None => format!("`{option}` names this field twice; keep one"),
                };
                self.context.mistakes.at(*span, message);
                return false;
            }
        }
        if named.len() == 1 {
            given.refuse(format_args!(
                "`{option}` needs two fields or more, as in `{option}(a, b)`"
            ));
        }
        named.len() > 1
    }
}
