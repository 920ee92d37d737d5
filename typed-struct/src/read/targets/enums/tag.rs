//! Finds the variant that a tag names.

use alloc::format;
use alloc::string::ToString;

use serde_core::de::{Deserializer, Visitor};

use crate::check::error_list::Checkpoint;
use crate::check::problem::{Expected, Problem, SerdeError};
use crate::check::step::Step;
use crate::check::table::{Table, flag};
use crate::error::term;
use crate::format::Format;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::convert;
use crate::read::protocol::input::{Input, Seed, ValueVisitor};
use crate::read::protocol::reject::Rejection;
use crate::read::protocol::scalar::Scalar;

/// Variants that no tag names.
pub(super) const TAGLESS: u8 = flag::UNREAD | flag::UNTAGGED;

/// What became of a tag. Unless it named a variant, an error says why not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Found {
    /// There was none, or it was of the wrong type.
    Nothing,
    Unknown,
    Variant {
        variant: usize,
        /// Which of the table's keys the input used.
        key: usize,
    },
}

/// Where a tag stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TagPlace {
    /// It is all of the value.
    Alone,
    /// It is the value of the tag's key, where serde also takes a variant's index.
    Internal,
    /// It is the key of the data, so that an integer may be written as text.
    Key,
    /// A serde format gave it as the variant's identifier, where an integer is an index.
    Identifier,
}

/// The variant that `scalar` names.
#[inline]
pub(super) fn find(
    table: &Table,
    scalar: Scalar<'_, '_>,
    place: TagPlace,
    cx: &Context<'_>,
) -> Option<Found> {
    let mut hidden = TAGLESS;
    if !cx.settings.binary || place == TagPlace::Internal {
        hidden |= flag::KEEPS;
    }
    let as_text = cx.settings.binary || matches!(place, TagPlace::Key | TagPlace::Identifier);
    let unnamed = if as_text {
        hidden
    } else {
        hidden | flag::LITERAL
    };
    let key = match scalar.name().and_then(|name| table.find(name, unnamed)) {
        None => find_otherwise(table, scalar, place, (hidden, unnamed), cx)?,
        found => found?,
    };
    let variant = table.owner(key);
    Some(Found::Variant { variant, key })
}

/// The variant whose name is exactly `text`, where no setting could make that mean another.
#[inline(never)]
pub(super) fn named(table: &Table, text: &str) -> Option<Found> {
    let key = table.find(text, TAGLESS | flag::KEEPS | flag::LITERAL)?;
    let variant = table.owner(key);
    Some(Found::Variant { variant, key })
}

/// Whether an integer is the index of a variant, as it can be for serde's derive.
fn takes_index(table: &Table, place: TagPlace, cx: &Context<'_>) -> bool {
    place == TagPlace::Identifier
        || place != TagPlace::Alone && cx.settings.serde_shapes && !table.has_any(flag::LITERAL)
}

/// Finds a tag that is not exactly a variant's name: an index, an integer or a boolean, or for a lax
/// reader a name as people type it.
#[inline(never)]
fn find_otherwise(
    table: &Table,
    scalar: Scalar<'_, '_>,
    place: TagPlace,
    (hidden, unnamed): (u8, u8),
    cx: &Context<'_>,
) -> Option<usize> {
    if let Scalar::Uint(index) = scalar
        && takes_index(table, place, cx)
    {
        let variant = usize::try_from(index).ok();
        return variant
            .filter(|variant| *variant < table.flags.len() && !table.has(*variant, hidden));
    }
    let literal = |text: &str| {
        let mut variants = table.without(hidden);
        variants.find(|variant| table.has(*variant, flag::LITERAL) && table.keys[*variant] == text)
    };
    let trimmed = scalar.text().filter(|_| cx.settings.lax);
    (trimmed.and_then(|text| table.find_as_typed(text, unnamed)))
        .or_else(|| {
            literal(
                &convert::integer::<i64>(scalar, cx.settings)
                    .ok()?
                    .to_string(),
            )
        })
        .or_else(|| literal(&convert::boolean(scalar, cx.settings).ok()?.to_string()))
}

/// Leaves in `found` the variant that `scalar` names, or the one that takes unknown tags.
#[inline(never)]
pub(super) fn look_up(
    table: &'static Table,
    scalar: Scalar<'_, '_>,
    place: TagPlace,
    found: &mut Found,
    cx: &mut Context<'_>,
) -> Flow {
    match find(table, scalar, place, cx) {
        Some(variant) => *found = variant,
        None => unknown(table, scalar, place, found, cx)?,
    }
    Ok(())
}

#[cold]
fn unknown(
    table: &'static Table,
    scalar: Scalar<'_, '_>,
    place: TagPlace,
    found: &mut Found,
    cx: &mut Context<'_>,
) -> Flow {
    let tagged = table.without(TAGLESS | flag::OTHER);
    let any = |test: fn(&str) -> bool| {
        (tagged.clone())
            .any(|variant| table.has(variant, flag::LITERAL) && test(table.keys[variant]))
    };
    let (integers, booleans) = (
        any(|key| key.parse::<i64>().is_ok()),
        any(|key| key.parse::<bool>().is_ok()),
    );
    let texts = !table.has_any(flag::LITERAL)
        || tagged
            .clone()
            .any(|variant| !table.has(variant, flag::LITERAL));
    let is_tag = match scalar {
        _ if cx.settings.lax && scalar.is_blank() => false,
        _ if scalar.text().is_some() || scalar.bytes().is_some() => {
            texts
                || cx.settings.lax
                || cx.settings.key
                || matches!(place, TagPlace::Key | TagPlace::Identifier)
        }
        Scalar::Bool(_) => booleans,
        Scalar::Uint(_) if takes_index(table, place, cx) => true,
        _ => integers && convert::integer::<i128>(scalar, cx.settings).is_ok(),
    };
    if !is_tag {
        let expected = match table.extras.expecting {
            Some(words) => Expected::term(words),
            None if texts => Expected::new(term::VARIANT_NAME, "variant identifier"),
            None if integers => Expected::term(term::INTEGER),
            None => Expected::term(term::BOOLEAN),
        };
        return cx.wrong_type(scalar, expected);
    }
    let mut others = table.without(TAGLESS | flag::KEEPS);
    if let Some(variant) = others.find(|variant| table.has(*variant, flag::OTHER)) {
        *found = Found::Variant {
            variant,
            key: variant,
        };
        return Ok(());
    }
    *found = Found::Unknown;
    cx.reject_scalar(scalar, |cx| Rejection {
        serde: cx.for_serde(|| match scalar {
            Scalar::Uint(_) if takes_index(table, place, cx) => {
                let indexes = format!(
                    "variant index 0 <= i < {}",
                    table.without(flag::UNREAD).count()
                );
                SerdeError::InvalidValue(scalar.quoted(), indexes)
            }
            _ => SerdeError::UnknownVariant(scalar.spelling(), table.listed()),
        }),
        ..Problem::UnknownVariant(
            scalar.spelling(),
            tagged.map(|own| table.keys[own]).collect(),
        )
        .into()
    })
}

/// Moves what was recorded since `checkpoint` below a key of the enum's own: a variant's, or the tag's.
#[inline]
pub(super) fn prefix(checkpoint: Checkpoint, key: &'static str, cx: &mut Context<'_>) {
    if cx.errors.any_since(checkpoint) {
        cx.errors.prefix_path(checkpoint, &Step::Tag(key));
    }
}

/// Reads a tag.
pub(super) struct TagSeed<'a> {
    pub(super) table: &'static Table,
    pub(super) place: TagPlace,
    pub(super) found: &'a mut Found,
}

impl<'de> Seed<'de> for TagSeed<'_> {
    #[inline]
    fn read<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Flow {
        // Unless it may be an integer or a boolean, or is RON's text, a serde format is told that it is a name.
        if I::HINTED
            && (self.place != TagPlace::Internal
                || !self.table.has_any(flag::LITERAL) && cx.settings.format != Format::Ron)
        {
            input.visit(TagVisitor::<true>(self), cx)
        } else {
            input.visit(TagVisitor::<false>(self), cx)
        }
    }
}

struct TagVisitor<'a, const IS_NAME: bool>(TagSeed<'a>);

impl<'de, const IS_NAME: bool> ValueVisitor<'de> for TagVisitor<'_, IS_NAME> {
    fn expected(&self) -> Expected {
        Expected::new(term::VARIANT_NAME, "variant identifier")
    }

    #[inline]
    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        if IS_NAME {
            deserializer.deserialize_identifier(visitor)
        } else {
            deserializer.deserialize_any(visitor)
        }
    }

    #[inline]
    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow {
        let TagSeed {
            table,
            place,
            found,
        } = self.0;
        look_up(table, scalar, place, found, cx)
    }
}
