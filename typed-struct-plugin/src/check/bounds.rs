//! Literal bounds that no value can meet together.

use std::cmp::Ordering;

use super::constant::Constant;
use crate::{mistakes::Mistakes, model::Rule};

/// A lower bound, an upper bound, and whether they may be equal.
const PAIRS: [(&str, &str, bool); 10] = [
    ("min", "max", true),
    ("min", "lt", false),
    ("gt", "max", false),
    ("gt", "lt", false),
    ("min_len", "max_len", true),
    ("min_len", "len", true),
    ("len", "max_len", true),
    ("min_bytes", "max_bytes", true),
    ("min_len", "max_bytes", true),
    ("len", "max_bytes", true),
];

pub(crate) fn bounds(rules: &[Rule], mistakes: &Mistakes) {
    if rules.len() < 2 {
        return;
    }
    for low in rules {
        for (_, high_name, may_equal) in PAIRS.iter().filter(|pair| pair.0 == low.name()) {
            for high in rules.iter().filter(|high| high.name() == *high_name) {
                let relation = match order(low, high) {
                    Some(Ordering::Greater) => "is above",
                    Some(Ordering::Equal) if !may_equal => "meets",
                    _ => continue,
                };
                let (low_text, high_text) = (low.written(), high.written());
                let message = format!(
                    "`{low_text}` {relation} `{high_text}`, so no value can pass; lower the one or raise the other"
                );
                mistakes.at(low.span, message);
            }
        }
    }
}

fn order(low: &Rule, high: &Rule) -> Option<Ordering> {
    let value = |rule: &Rule| Constant::of_expression(rule.arguments().first()?);
    value(low)?.order(&value(high)?)
}
