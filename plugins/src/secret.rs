//! Keeps the value of a `secret` field out of the descriptions of its rules.

use alloc::vec::Vec;

use typed_struct::rules::Description;

/// The rules that may be shown. On a secret field, `fixed` and `one_of` would give the value away.
pub fn shown_rules(mut rules: Vec<Description>, is_secret: bool) -> Vec<Description> {
    fn names_the_value(rule: &Description) -> bool {
        matches!(rule.code(), "fixed" | "one_of") || rule.inner().iter().any(names_the_value)
    }
    rules.retain(|rule| !(is_secret && names_the_value(rule)));
    rules
}
