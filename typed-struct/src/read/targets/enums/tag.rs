//! Finds the variant that a tag names.

use alloc::string::ToString;

use serde_core::de::{Deserializer, Visitor};

use crate::check::error_list::Step;
use crate::check::table::{Table, flag};
use crate::error::{problem, term};
use crate::read::protocol::context::Context;
use crate::read::protocol::convert;
use crate::read::protocol::input::Expect;
use crate::read::protocol::scalar::Scalar;

/// Variants that no tag names.
pub(super) const TAGLESS: u8 = flag::UNREAD | flag::UNTAGGED;

/// What became of a tag. Unless it is a case, an error says why not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Found {
    /// There was none, or it was of the wrong type.
    Nothing,
    Unknown,
    Case {
        case: usize,
        /// Which of the table's keys the input used.
        spelling: usize,
    },
}

/// Where a tag stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It is all of the value.
    Alone,
    /// It is the value of the tag's key, where serde also takes a variant's index.
    Internal,
    /// It is the key of the data, so that an integer may be spelt as text.
    Key,
    /// A hinted format gave it as the variant's identifier, where an integer is an index.
    Identifier,
}

/// The place among the table's keys of what `scalar` names.
#[inline]
pub(super) fn spelling(
    table: &Table,
    scalar: Scalar<'_, '_>,
    role: Role,
    cx: &Context<'_>,
) -> Option<usize> {
    let settings = cx.settings;
    let mut hidden = TAGLESS;
    if !settings.binary || role == Role::Internal {
        hidden |= flag::KEEPS;
    }
    let as_text = settings.binary || matches!(role, Role::Key | Role::Identifier);
    let named = scalar.name().and_then(|name| {
        table.find(
            name,
            if as_text {
                hidden
            } else {
                hidden | flag::LITERAL
            },
        )
    });
    named.or_else(|| unnamed(table, scalar, role, hidden, cx))
}

/// Whether an integer is the index of a variant, as it can be for serde's derive.
fn takes_index(table: &Table, role: Role, cx: &Context<'_>) -> bool {
    role == Role::Identifier
        || role != Role::Alone && cx.settings.serde_shapes && !table.has_any(flag::LITERAL)
}

#[inline(never)]
fn unnamed(
    table: &Table,
    scalar: Scalar<'_, '_>,
    role: Role,
    hidden: u8,
    cx: &Context<'_>,
) -> Option<usize> {
    if let Scalar::Uint(index) = scalar
        && takes_index(table, role, cx)
    {
        return usize::try_from(index)
            .ok()
            .filter(|case| *case < table.flags.len() && !table.has(*case, hidden));
    }
    let literal = |text: &str| {
        table
            .without(hidden)
            .find(|case| table.has(*case, flag::LITERAL) && table.keys[*case] == text)
    };
    let integer = convert::integer::<i64>(scalar, cx.settings)
        .ok()
        .and_then(|integer| literal(&integer.to_string()));
    integer.or_else(|| {
        literal(if convert::boolean(scalar, cx.settings).ok()? {
            "true"
        } else {
            "false"
        })
    })
}

/// The variant that `scalar` names, or the one that takes unknown tags.
#[inline]
pub(super) fn look_up(
    table: &Table,
    scalar: Scalar<'_, '_>,
    role: Role,
    cx: &mut Context<'_>,
) -> Found {
    match spelling(table, scalar, role, cx) {
        Some(spelling) => Found::Case {
            case: table.owner(spelling),
            spelling,
        },
        None => unknown(table, scalar, role, cx),
    }
}

#[cold]
fn unknown(table: &Table, scalar: Scalar<'_, '_>, role: Role, cx: &mut Context<'_>) -> Found {
    let tagged = table.without(TAGLESS | flag::OTHER);
    let any = |test: fn(&str) -> bool| {
        tagged
            .clone()
            .any(|case| table.has(case, flag::LITERAL) && test(table.keys[case]))
    };
    let (integers, booleans) = (
        any(|key| key.parse::<i64>().is_ok()),
        any(|key| key.parse::<bool>().is_ok()),
    );
    let texts =
        !table.has_any(flag::LITERAL) || tagged.clone().any(|case| !table.has(case, flag::LITERAL));
    let is_tag = match scalar {
        _ if cx.settings.lax && scalar.is_blank() => false,
        _ if scalar.text().is_some() || scalar.bytes().is_some() => {
            texts
                || cx.settings.lax
                || cx.settings.key
                || matches!(role, Role::Key | Role::Identifier)
        }
        Scalar::Bool(_) => booleans,
        Scalar::Uint(_) if takes_index(table, role, cx) => true,
        _ => integers && convert::integer::<i128>(scalar, cx.settings).is_ok(),
    };
    if !is_tag {
        let expected = if texts {
            term::VARIANT_NAME
        } else if integers {
            term::INTEGER
        } else {
            term::BOOLEAN
        };
        cx.refuse(scalar, table.extras.expecting.unwrap_or(expected));
        return Found::Nothing;
    }
    if let Some(case) = table
        .without(TAGLESS | flag::KEEPS)
        .find(|case| table.has(*case, flag::OTHER))
    {
        return Found::Case {
            case,
            spelling: case,
        };
    }
    cx.refuse_with(
        scalar,
        problem::unknown_variant(&scalar.spelling(), tagged.map(|case| table.keys[case])),
    );
    Found::Unknown
}

/// Moves the errors since `mark` below a key of the enum's own: a variant's, or the tag's.
#[inline]
pub(super) fn file(mark: usize, key: &str, cx: &mut Context<'_>) {
    if cx.errors.any_since(mark) {
        cx.errors.under(mark, &Step::key(1, key));
    }
}

/// Reads a tag. With `TEXT`, a hinted format is told that it is a name.
pub(super) struct Tag<'a, const TEXT: bool> {
    pub(super) table: &'static Table,
    pub(super) role: Role,
    pub(super) found: &'a mut Found,
}

impl<'de, const TEXT: bool> Expect<'de> for Tag<'_, TEXT> {
    fn expected(&self) -> &'static str {
        term::VARIANT_NAME
    }

    #[inline]
    fn request<'x, D: Deserializer<'x>, V: Visitor<'x>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        if TEXT {
            deserializer.deserialize_identifier(visitor)
        } else {
            deserializer.deserialize_any(visitor)
        }
    }

    #[inline]
    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) {
        *self.found = look_up(self.table, scalar, self.role, cx);
    }
}
