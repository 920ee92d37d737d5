//! What each built-in rule needs of a type.

use typed_struct_plugin::{Builtin, Expression, Subject, Takes};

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
}

pub(super) fn need(rule: Builtin, arguments: &[Expression]) -> Need {
    let compared = |whole, other| match kind(arguments) {
        Kind::Whole => whole,
        Kind::Fraction => Need::Fraction,
        Kind::Quoted => Need::Quoted,
        Kind::Other => other,
    };
    // The parser has checked a literal, so with one, only the field can be wrong.
    let has_unknown_needle = || {
        rule.spec().takes == Takes::Substring
            && arguments.iter().any(|part| part.literal().is_none())
    };
    match rule.spec().subject {
        Subject::Ordered => compared(Need::Number, Need::Ordered),
        Subject::Comparable => compared(Need::Choice, Need::Equal),
        Subject::Divisible => Need::Multiple,
        Subject::Fractional => Need::Fraction,
        Subject::Sized => Need::Length,
        Subject::Bytes => Need::Bytes,
        Subject::Text if has_unknown_needle() => Need::Substring,
        Subject::Text => Need::Text,
    }
}
