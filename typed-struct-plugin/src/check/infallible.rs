//! What could make `builder(infallible)` or `include(.., from)` fail.

use proc_macro2::Span;

use crate::{
    mistakes::Mistakes,
    model::{Conversion, Definition, Field, Rule, RuleKind, Wrapper},
    rewrite::base_name,
};

pub(super) fn infallible(definition: &mut Definition, mistakes: &Mistakes) {
    if definition
        .api
        .builder
        .as_ref()
        .is_some_and(|builder| builder.is_infallible)
    {
        for (span, name) in fallible(definition, &|_| true, None) {
            let message =
                format!("`{name}` can fail, and the builder is `infallible`; remove one of them");
            mistakes.at(span, message);
        }
    }
    let mut conversions = std::mem::take(&mut definition.api.conversions);
    conversions.retain(|conversion| can_convert(definition, conversion, mistakes));
    definition.api.conversions = conversions;
}

fn can_convert(definition: &Definition, conversion: &Conversion, mistakes: &Mistakes) -> bool {
    let (known_mistakes, base) = (mistakes.count(), base_name(&conversion.base));
    // A value of the base has passed the rules that came with its fields, and its own checks.
    let is_new = |field: &Field| !conversion.taken.contains(&field.index);
    for (span, name) in fallible(definition, &is_new, Some(&base)) {
        let message = format!(
            "`{name}` could refuse a `{base}`, and `from` cannot fail; remove one of them, and \
             convert with the builder if you need the rule"
        );
        mistakes.at(span, message);
    }
    for field in definition.fields().iter().filter(|field| is_new(field)) {
        if field.is_required() && !conversion.redeclared.contains(&field.index) {
            let message = format!(
                "`from` has no value for `{}`, which is no field of `{base}`; give it a `default`, or remove `from`",
                field.label()
            );
            mistakes.on(&field.name, message);
        }
    }
    mistakes.count() == known_mistakes
}

/// The options that can refuse a value: those on the fields that `counts` picks, and those on the
/// struct, apart from any that came from `base`.
fn fallible(
    definition: &Definition,
    counts: &dyn Fn(&Field) -> bool,
    base: Option<&str>,
) -> Vec<(Span, &'static str)> {
    let fields = || definition.fields().iter().filter(|field| counts(field));
    let rules = fields().flat_map(Field::rules).chain(definition.rules());
    let mut found: Vec<_> = rules
        .filter(|rule| can_fail(rule))
        .map(|rule| (rule.span, rule.name()))
        .collect();
    let must_be_present =
        |field: &&Field| field.enforced && matches!(field.wrapper, Wrapper::Nilable(_));
    found.extend(
        fields()
            .filter(must_be_present)
            .map(|field| (field.name.span(), "enforce")),
    );
    let is_own = |origin: &Option<String>| base.is_none() || origin.as_deref() != base;
    for shape in definition.shape().iter() {
        let checks = shape
            .checks
            .iter()
            .filter(|check| is_own(&check.carried_from));
        found.extend(checks.map(|check| (check.span, check.kind.name())));
        let relations = shape
            .relations
            .iter()
            .filter(|relation| is_own(&relation.carried_from));
        found.extend(relations.map(|relation| (relation.span, relation.name())));
    }
    found
}

fn can_fail(rule: &Rule) -> bool {
    // Cleaning the keys of a map can make two of them equal.
    matches!(rule.kind, RuleKind::Keys(_))
        || rule.checks()
        || rule.needs_context()
        || rule.nested().iter().any(can_fail)
}
