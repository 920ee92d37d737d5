//! What each rule needs of a type.

use typed_struct_plugin::{Rule, RuleKind as K};

use super::operand::{Kind, kind};

/// Each is named as its type in the runtime's `needs`, which has the compile error for a misfit.
#[derive(Clone, Copy, Debug)]
pub(super) enum Need {
    Number,
    Choice,
    Fraction,
    Quoted,
    Ordered,
    Equal,
    Multiple,
    Length,
    Bytes,
    Substring,
    Text,
    Custom,
}

pub(super) fn need(rule: &Rule) -> Need {
    let compared = |other| match kind(rule.arguments()) {
        Kind::Whole => Need::Number,
        Kind::Fraction => Need::Fraction,
        Kind::Quoted => Need::Quoted,
        Kind::Other => other,
    };
    match &rule.kind {
        K::Min(_) | K::Max(_) | K::Gt(_) | K::Lt(_) => compared(Need::Ordered),
        K::OneOf(_) | K::NoneOf(_) | K::Fixed(_) if kind(rule.arguments()) == Kind::Whole => {
            Need::Choice
        }
        K::OneOf(_) | K::NoneOf(_) | K::Fixed(_) => compared(Need::Equal),
        K::MultipleOf(_) => Need::Multiple,
        K::Finite => Need::Fraction,
        K::MinLen(_) | K::MaxLen(_) | K::Len(_) => Need::Length,
        K::MinBytes(_) | K::MaxBytes(_) => Need::Bytes,
        // The parser has checked a literal, so only the field can be at error.
        K::Prefix(part) | K::Suffix(part) | K::Contains(part) if part.literal().is_some() => {
            Need::Text
        }
        K::Prefix(_) | K::Suffix(_) | K::Contains(_) => Need::Substring,
        K::Pattern(_) | K::Ascii | K::Email | K::Url | K::Uuid => Need::Text,
        K::Ip | K::Ipv4 | K::Ipv6 => Need::Text,
        _ => Need::Custom,
    }
}
