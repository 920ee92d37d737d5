//! Rules that need a feature of the runtime crate, which passes its features on to this one.

#[cfg(feature = "__regex")]
pub(super) use super::pattern::matches;
#[cfg(feature = "__regex")]
pub(crate) use super::pattern::{for_schema, translate};
use crate::{
    mistakes::Mistakes,
    model::{Builtin, Rule, RuleKind},
};

#[derive(Clone, Copy)]
struct Features {
    regex: bool,
    url: bool,
}

const ENABLED: Features = Features {
    regex: cfg!(feature = "__regex"),
    url: cfg!(feature = "__url"),
};

/// Whether the rule can be emitted: its feature is on, and its pattern is valid.
pub(crate) fn is_available(rule: &Rule, mistakes: &Mistakes) -> bool {
    is_available_with(ENABLED, rule, mistakes)
}

fn is_available_with(features: Features, rule: &Rule, mistakes: &Mistakes) -> bool {
    let pattern = rule.argument_of(Builtin::Pattern);
    let feature = if pattern.is_some() && !features.regex {
        "regex"
    } else if matches!(rule.kind, RuleKind::Builtin(Builtin::Url, _)) && !features.url {
        "url"
    } else if let (Some(pattern), Some(Err(message))) =
        (pattern, rule.pattern().as_deref().map(translate))
    {
        mistakes.on(pattern, message);
        return false;
    } else {
        return true;
    };
    let name = rule.name();
    let message = format!(
        "`{name}` needs the feature `{feature}`; add `features = [\"{feature}\"]` to typed-struct in Cargo.toml"
    );
    mistakes.at(rule.span, message);
    false
}

#[cfg(not(feature = "__regex"))]
pub(crate) fn translate(_pattern: &str) -> Result<String, String> {
    Err("patterns need the feature `regex`".into())
}

#[cfg(not(feature = "__regex"))]
pub(crate) fn for_schema(_pattern: &str) -> Option<String> {
    None
}

#[cfg(not(feature = "__regex"))]
pub(super) fn matches(_pattern: &str, _text: &str) -> Option<bool> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    // The compiler's cases cannot show this: they are all built with `regex`.
    #[test]
    fn a_pattern_without_its_feature_says_which_to_turn_on() {
        let rule = Rule {
            kind: RuleKind::Builtin(
                Builtin::Pattern,
                vec![crate::Expression {
                    tokens: quote::quote!("^a$"),
                }],
            ),
            span: proc_macro2::Span::call_site(),
            wording: crate::Wording::default(),
        };
        let (features, mistakes) = (
            Features {
                regex: false,
                ..ENABLED
            },
            Mistakes::default(),
        );
        assert!(!is_available_with(features, &rule, &mistakes));
        assert_eq!(
            mistakes.into_result().unwrap_err().to_string(),
            "`pattern` needs the feature `regex`; add `features = [\"regex\"]` to typed-struct in Cargo.toml"
        );
    }
}
