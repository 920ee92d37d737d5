//! From options to the rules, cleaners and checks of one value.

use syn::Lit;

use super::context::Context;
use crate::{
    check,
    model::{Builtin, Cleaner, Expression, IncludedRule, Rule, RuleKind, Takes},
    options::{Given, Options, RuleOption, Value, arguments, rule_name},
};

pub(super) fn rules<'a>(context: &Context<'a>, options: &mut Options<'a>) -> Vec<Rule> {
    if options.given.is_empty() {
        return Vec::new();
    }
    options.exclude("lowercase", &["uppercase"]);
    if options.has("ipv4") {
        options.refuse(
            &["ipv6"],
            "cannot hold together with `ipv4`; write `ip` to accept both",
        );
    }
    let given = options.given.iter();
    let rules: Vec<Rule> = given.filter_map(|given| rule(context, given)).collect();
    check::bounds(&rules, context.mistakes);
    rules
}

fn rule<'a>(context: &Context<'a>, given: &Given<'a>) -> Option<Rule> {
    use {RuleKind as K, RuleOption as O};
    let option = given.rule()?;
    if given.is_turned_off() {
        return None;
    }
    let nested = || {
        let rules = rules(context, &mut context.gatherer.nested(given));
        (!rules.is_empty()).then_some(rules)
    };
    let kind = match option {
        O::Builtin(rule) => K::Builtin(rule, builtin_arguments(context, rule, given)?),
        O::Custom => K::Custom(given.expression()),
        O::Check(kind) => K::Check(kind, function(given)?),
        O::Unique => K::Unique,
        O::Each => K::Each(nested()?),
        O::Keys => K::Keys(nested()?),
        O::Trim => K::Clean(Cleaner::Trim),
        O::Lowercase => K::Clean(Cleaner::Lowercase),
        O::Uppercase => K::Clean(Cleaner::Uppercase),
        O::Sanitize => K::Clean(Cleaner::Sanitize(function(given)?)),
        O::Included => K::Included(included(given)?),
        // These involve several fields, so they belong to the shape.
        O::Relation(_) => return None,
    };
    let rule = Rule {
        kind,
        span: given.span(),
        wording: given.wording.clone(),
    };
    check::is_available(&rule, context.mistakes).then_some(rule)
}

fn builtin_arguments(
    context: &Context<'_>,
    rule: Builtin,
    given: &Given<'_>,
) -> Option<Vec<Expression>> {
    let only = match rule.spec().takes {
        Takes::Nothing => return Some(Vec::new()),
        Takes::Choices => return values(context, given),
        Takes::Schemes => return schemes(context, given),
        Takes::Bound | Takes::Choice => given.expression(),
        Takes::Pattern => given.string().map(|_| given.expression())?,
        Takes::Step => value_if(given, "a number above zero", |literal| {
            check::Constant::of(literal).is_some_and(|step| step.is_positive())
        })?,
        Takes::Count => value_if(
            given,
            "a whole number that is not negative",
            |literal| matches!(literal, Lit::Int(number) if number.base10_parse::<u64>().is_ok()),
        )?,
        Takes::Substring => value_if(given, "a string or a `char`", |literal| {
            matches!(literal, Lit::Str(_) | Lit::Char(_))
        })?,
    };
    Some(vec![only])
}

/// `__rule(name = "min", check = path, ..)`
fn included(given: &Given<'_>) -> Option<IncludedRule> {
    let [name, check, defer, clean, describe, in_option] =
        given.parts(["name", "check", "defer", "clean", "describe", "in_option"]);
    let [check, defer, clean, describe] =
        [check, defer, clean, describe].map(|part| Some(part?.expression()));
    Some(IncludedRule {
        name: rule_name(&name?.string()?.value())?,
        check,
        defer,
        clean,
        describe,
        is_in_option: in_option.is_some(),
    })
}

/// The value, unless it is a literal that `accepts` refuses.
fn value_if(given: &Given<'_>, what: &str, accepts: fn(&Lit) -> bool) -> Option<Expression> {
    let value = given.expression();
    if value.literal().is_some_and(|literal| !accepts(&literal)) {
        given.expected(what);
        return None;
    }
    Some(value)
}

/// A path or a closure.
pub(super) fn function(given: &Given<'_>) -> Option<Expression> {
    value_if(given, "a function, without quotes", |_| false)
}

fn values(context: &Context<'_>, given: &Given<'_>) -> Option<Vec<Expression>> {
    let values = arguments(given.tokens(), false, context.mistakes).into_iter();
    let values: Vec<_> = values
        .map(|tokens| Expression {
            tokens: tokens.into_iter().collect(),
        })
        .collect();
    (!values.is_empty()).then_some(values)
}

fn schemes(context: &Context<'_>, given: &Given<'_>) -> Option<Vec<Expression>> {
    if !matches!(given.value, Value::List(_)) {
        return Some(Vec::new());
    }
    // This is the grammar of RFC 3986.
    let is_scheme = |text: String| {
        text.starts_with(|first: char| first.is_ascii_alphabetic())
            && text
                .chars()
                .all(|letter| letter.is_ascii_alphanumeric() || "+-.".contains(letter))
    };
    let schemes = values(context, given)?;
    let is_wrong =
        |one: &&Expression| one.literal().is_some() && !one.text().is_some_and(is_scheme);
    if let Some(wrong) = schemes.iter().find(is_wrong) {
        let message = "`url` takes the names of schemes, without `://`, as in `url(\"https\")`";
        context.mistakes.on(wrong, message);
        return None;
    }
    Some(schemes)
}
