//! A literal default that breaks a literal rule.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use proc_macro2::TokenTree;

use super::{constant::Constant, features};
use crate::{
    mistakes::Mistakes,
    model::{Builtin, Cleaner, DefaultValue, Expression, Field, Rule, RuleKind as K},
};

pub(crate) fn default(field: &Field, mistakes: &Mistakes) {
    let Some(DefaultValue::Expression(default)) = &field.default else {
        return;
    };
    let Some(value) = literal(default).and_then(|value| cleaned(value, field)) else {
        return;
    };
    for rule in field
        .rules
        .iter()
        .filter(|rule| matches!(&rule.kind, K::Builtin(rule, arguments) if passes(&value, *rule, arguments) == Some(false)))
    {
        let broken = rule.written();
        let message = match fixing(field, default) {
            Some(fixed) => format!(
                "`{}` breaks `{broken}`, so no value can pass; change one of them",
                fixed.written()
            ),
            None => format!("this default breaks `{broken}`; change the default or the rule"),
        };
        mistakes.on(default, message);
    }
}

/// The rule `fixed`, if `default` is its value.
fn fixing<'a>(field: &'a Field, default: &Expression) -> Option<&'a Rule> {
    let is_default = |value: &Expression| value.tokens.to_string() == default.tokens.to_string();
    let mut rules = field.rules.iter();
    rules.find(|rule| rule.argument_of(Builtin::FixedTo).is_some_and(is_default))
}

/// The value of `literal` or of `Some(literal)`.
fn literal(default: &Expression) -> Option<Constant> {
    let mut tokens = default.tokens.clone().into_iter();
    match (tokens.next(), tokens.next(), tokens.next()) {
        (Some(TokenTree::Ident(name)), Some(TokenTree::Group(inner)), None) if name == "Some" => {
            literal(&Expression {
                tokens: inner.stream(),
            })
        }
        _ => Constant::of_expression(default),
    }
}

/// The value that the rules will see; `None` if a user's function decides that.
fn cleaned(mut value: Constant, field: &Field) -> Option<Constant> {
    for rule in field.rules.iter().filter(|rule| rule.cleans()) {
        let (K::Clean(cleaner), Constant::Text(text)) = (&rule.kind, &mut value) else {
            return None;
        };
        *text = match cleaner {
            Cleaner::Trim => text.trim().to_owned(),
            Cleaner::Lowercase => text.to_lowercase(),
            Cleaner::Uppercase => text.to_uppercase(),
            Cleaner::Sanitize(_) => return None,
        };
    }
    Some(value)
}

/// `None` where only the run-time rule can tell.
fn passes(value: &Constant, rule: Builtin, arguments: &[Expression]) -> Option<bool> {
    use Builtin as B;
    let argument = || Constant::of_expression(arguments.first()?);
    let order = || value.order(&argument()?);
    let equals = |other| value.equals(&Constant::of_expression(other)?);
    let text = if let Constant::Text(text) = value {
        Some(text.as_str())
    } else {
        None
    };
    let size = |size: usize| Constant::Integer(size.try_into().ok()?).order(&argument()?);
    let (chars, bytes) = (|| size(text?.chars().count()), || size(text?.len()));
    let part = || arguments.first()?.text();
    Some(match rule {
        B::Min => order()?.is_ge(),
        B::Max => order()?.is_le(),
        B::Gt => order()?.is_gt(),
        B::Lt => order()?.is_lt(),
        B::FixedTo | B::OneOf => arguments.iter().any(|other| equals(other) != Some(false)),
        B::NoneOf => arguments.iter().all(|other| equals(other) != Some(true)),
        B::MultipleOf => is_multiple(value, &argument()?)?,
        B::Finite => return None,
        B::MinLen => chars()?.is_ge(),
        B::MaxLen => chars()?.is_le(),
        B::Len => chars()?.is_eq(),
        B::MinBytes => bytes()?.is_ge(),
        B::MaxBytes => bytes()?.is_le(),
        B::Prefix => text?.starts_with(&part()?),
        B::Suffix => text?.ends_with(&part()?),
        B::Contains => text?.contains(&part()?),
        B::NotContains => !text?.contains(&part()?),
        B::Pattern => features::matches(&part()?, text?)?,
        B::Ascii => text?.is_ascii(),
        B::Alphanumeric => text?.chars().all(char::is_alphanumeric),
        B::NoControl => !text?.contains(char::is_control),
        B::Ip => text?.parse::<IpAddr>().is_ok(),
        B::Ipv4 => text?.parse::<Ipv4Addr>().is_ok(),
        B::Ipv6 => text?.parse::<Ipv6Addr>().is_ok(),
        // These have their full grammar in the runtime; here only the plainly wrong is caught.
        B::Email => text?.contains('@'),
        B::Uuid => text?.len() >= 32,
        B::Url => text?.split_once(':').is_some_and(|(scheme, _)| {
            let may_be = |one: &Expression| {
                one.text()
                    .is_none_or(|one| one.eq_ignore_ascii_case(scheme))
            };
            arguments.is_empty() || arguments.iter().any(may_be)
        }),
    })
}

fn is_multiple(value: &Constant, step: &Constant) -> Option<bool> {
    if let (Constant::Integer(value), Constant::Integer(step)) = (value, step) {
        return Some(value.checked_rem(*step)? == 0);
    }
    // A quotient this far from a whole number is none in decimal arithmetic either.
    let quotient = value.float()? / step.float()?;
    (quotient.abs() < 1e6 && (quotient - quotient.round()).abs() > 1e-6).then_some(false)
}
