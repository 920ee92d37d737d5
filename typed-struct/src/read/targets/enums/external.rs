//! `"Variant"` and `{"Variant": data}`.

use core::marker::PhantomData;

use serde_core::de::{Deserializer, EnumAccess, Unexpected, VariantAccess, Visitor};

use super::form::{DataSeed, Form, ReadVariants};
use super::payload::FromVariant;
use super::tag::{self, Found, TAGLESS, TagPlace, TagSeed};
use crate::check::codec::Use;
use crate::check::problem::{Expected, Problem, Quoted, SerdeError};
use crate::check::table::{Table, flag};
use crate::check::variants::form::External;
use crate::error::{problem, term};
use crate::read::json::tokenizer::Tokenizer;
use crate::read::protocol::context::{Context, Flow, Halted};
use crate::read::protocol::input::{Input, Map, ValueVisitor, drain_map};
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::native::{Native, Replay};
use crate::read::protocol::reject::Rejection;
use crate::read::protocol::scalar::Scalar;
use crate::read::source::stream::{SerdeSeed, unstash};

const ONE_VARIANT: Expected = Expected::new(term::ONE_VARIANT, "map with a single key");

/// With `AS_ENUM`, a serde format is told that an enum comes next.
struct ExternalVisitor<'a, T, M, const AS_ENUM: bool> {
    out: &'a mut Option<T>,
    found: &'a mut Found,
    variants: Use<M>,
}

impl<'de, T, M: ReadVariants<'de, T>, const AS_ENUM: bool> ValueVisitor<'de>
    for ExternalVisitor<'_, T, M, AS_ENUM>
{
    fn expected(&self) -> Expected {
        Expected::declared(term::VARIANT, "enum", M::VARIANTS)
    }

    #[inline]
    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        if AS_ENUM {
            deserializer.deserialize_enum(M::VARIANTS.name, M::VARIANTS.listed(), visitor)
        } else {
            deserializer.deserialize_any(visitor)
        }
    }

    #[inline]
    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow {
        tag::look_up(M::VARIANTS, scalar, TagPlace::Alone, self.found, cx)?;
        if let Found::Variant { variant, .. } = *self.found {
            *self.out = M::unit(variant);
            if self.out.is_none() {
                reject_name_alone(scalar, cx)?;
            }
        }
        Ok(())
    }

    fn map<A: Map<'de>>(self, map: &mut A, cx: &mut Context<'de>) -> Flow {
        // A serde format that has no enums shows whatever it has, which serde's derive refuses too.
        if const { A::HINTED && AS_ENUM } {
            return cx.unexpected_map(term::MAP, self.expected());
        }
        find_key(map, M::VARIANTS, self.found, cx)?;
        let Found::Variant { variant, key } = *self.found else {
            return Ok(());
        };
        let checkpoint = cx.errors.checkpoint();
        *self.out = M::unit(variant);
        let result = match (self.out.is_some(), map.role().is_tail()) {
            // A variant without data is written as a key only among other keys.
            (true, false) if !cx.settings.serde_shapes && !cx.settings.lax => {
                *self.out = None;
                return reject_name_as_key(map, cx);
            }
            (true, true) if cx.settings.serde_shapes => map.value(NullOrEmpty, cx),
            _ => {
                *self.out = None;
                map.value(DataSeed::<T, M>::new(variant, self.out), cx)
            }
        };
        tag::prefix(checkpoint, M::VARIANTS.keys[key], cx);
        result?;
        if !is_last_key(map, M::VARIANTS, cx)? {
            *self.out = None;
        }
        Ok(())
    }

    #[inline]
    fn variant<A: EnumAccess<'de>>(self, access: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        let (table, place, found) = (M::VARIANTS, TagPlace::Identifier, &mut *self.found);
        let ((), data) = access.variant_seed(SerdeSeed(
            TagSeed {
                table,
                place,
                found,
            },
            cx,
        ))?;
        let Found::Variant { variant, key } = *self.found else {
            return unstash(Err(Halted), None, cx);
        };
        *self.out = M::unit(variant);
        if self.out.is_some() {
            return data.unit_variant();
        }
        let (checkpoint, mut error) = (cx.errors.checkpoint(), None);
        let result = M::variant(variant, self.out, FromVariant(data, &mut error, cx));
        tag::prefix(checkpoint, table.keys[key], cx);
        unstash(result.map(drop), error, cx)
    }
}

#[cold]
fn reject_name_alone(scalar: Scalar<'_, '_>, cx: &mut Context<'_>) -> Flow {
    let found = Quoted::of(Unexpected::UnitVariant);
    cx.reject_scalar(scalar, |cx| Rejection {
        serde: cx.for_serde(|| SerdeError::InvalidType(found, "a variant with its data".into())),
        ..Problem::WrongType(term::VARIANT_WITH_DATA, scalar.kind()).into()
    })
}

#[cold]
fn reject_name_as_key<'de, A: Map<'de>>(map: &mut A, cx: &mut Context<'de>) -> Flow {
    cx.unexpected_map(term::MAP, Expected::term(term::VARIANT_NAME_ALONE))?;
    map.skip()?;
    drain_map(map, cx).map(drop)
}

/// The data of a unit variant that is flattened or beside a tag. TOML has no null, so serde takes
/// an empty map too.
struct NullOrEmpty;

impl<'de> ValueVisitor<'de> for NullOrEmpty {
    fn expected(&self) -> Expected {
        Expected::new(term::NULL, "unit")
    }

    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow {
        match scalar {
            Scalar::Null => Ok(()),
            other => cx.wrong_type(other, self.expected()),
        }
    }

    fn map<A: Map<'de>>(self, map: &mut A, cx: &mut Context<'de>) -> Flow {
        if drain_map(map, cx)? > 0 {
            cx.unexpected_map(term::MAP, self.expected())?;
        }
        Ok(())
    }
}

/// Reads up to the key that names a variant. Unless there is one, the map is read to its end.
fn find_key<'de, A: Map<'de>>(
    map: &mut A,
    table: &'static Table,
    found: &mut Found,
    cx: &mut Context<'de>,
) -> Flow {
    if map.role().is_shared {
        *found = next_shared(map, table, cx)?;
        if *found != Found::Nothing {
            return Ok(());
        }
        return cx.reject_with(|cx| {
            let keys = table.without(TAGLESS).map(|variant| table.keys[variant]);
            let message =
                || alloc::format!("no variant of enum {} found in flattened data", table.name);
            Rejection {
                serde: cx.for_serde(|| SerdeError::Custom(message())),
                ..Problem::Other(problem::missing_variant(keys)).into()
            }
        });
    }
    let place = TagPlace::Key;
    if !map.key(
        TagSeed {
            table,
            place,
            found,
        },
        cx,
    )? {
        cx.unexpected_map(term::EMPTY_MAP, ONE_VARIANT)?;
    } else if !matches!(found, Found::Variant { .. }) {
        map.skip()?;
        drain_map(map, cx)?;
    }
    Ok(())
}

/// Passes over the keys of other flattened fields.
fn next_shared<'de, A: Map<'de>>(map: &mut A, table: &Table, cx: &mut Context<'de>) -> Flow<Found> {
    while let Some(key) = map.next_key(cx)? {
        let key = key
            .scalar()
            .filter(|key| key.name().is_some() || table.has_any(flag::LITERAL));
        if let Some(found) = key.and_then(|key| tag::find(table, key, TagPlace::Key, cx)) {
            return Ok(found);
        }
        map.skip()?;
    }
    Ok(Found::Nothing)
}

fn is_last_key<'de, A: Map<'de>>(map: &mut A, table: &Table, cx: &mut Context<'de>) -> Flow<bool> {
    let has_more = if !map.role().is_shared {
        drain_map(map, cx)? > 0
    } else if !cx.settings.serde_shapes && next_shared(map, table, cx)? != Found::Nothing {
        map.skip()?;
        drain_map(map, cx).map(|_| true)?
    } else {
        drain_map(map, cx).map(|_| false)?
    };
    if has_more {
        cx.unexpected_map(term::SEVERAL_KEYS, ONE_VARIANT)?;
    }
    Ok(!has_more)
}

/// The variant that the next value names. It may consume that value even if there is none.
#[inline(never)]
fn eat_name(tokenizer: &Tokenizer<'_>, table: &Table, cx: &Context<'_>) -> Option<Found> {
    tag::named(table, cx.eat_borrowed(tokenizer)?)
}

fn variant_named(value: &Replay<'_, '_>, table: &Table) -> Option<usize> {
    match tag::named(table, &value.text()?)? {
        Found::Variant { variant, .. } => Some(variant),
        Found::Nothing | Found::Unknown => None,
    }
}

impl Form for External {
    #[inline]
    fn read<'de, T, M: ReadVariants<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        found: &mut Found,
        cx: &mut Context<'de>,
    ) -> Flow {
        if I::NATIVE
            && let Some(Native::Json(tokenizer)) = input.as_native()
        {
            let start = tokenizer.offset();
            if let Some(name @ Found::Variant { variant, .. }) =
                eat_name(tokenizer, M::VARIANTS, cx)
                && let unit @ Some(_) = M::unit(variant)
            {
                (*out, *found) = (unit, name);
                return Ok(());
            }
            tokenizer.seek(start);
        }
        let variants = PhantomData;
        if const { I::HINTED && M::VARIANTS.has_any(flag::LITERAL | flag::KEEPS) } {
            cx.settings.binary = input.is_binary(cx);
        }
        // A readable format does not take an integer or a boolean for an enum.
        let as_any: Option<fn(I, _, &mut Context<'de>) -> Flow> = const {
            if I::HINTED && M::VARIANTS.has_any(flag::LITERAL) {
                Some(I::visit)
            } else {
                None
            }
        };
        if let (Some(read), false) = (as_any, cx.settings.binary) {
            return read(
                input,
                ExternalVisitor::<T, M, false> {
                    out,
                    found,
                    variants,
                },
                cx,
            );
        }
        input.visit(
            ExternalVisitor::<T, M, true> {
                out,
                found,
                variants,
            },
            cx,
        )
    }

    #[inline]
    fn unit<'de, T, M: ReadVariants<'de, T>>(value: &Replay<'_, 'de>) -> Option<T> {
        M::unit(variant_named(value, M::VARIANTS)?)
    }

    fn keys(table: &Table, describe: fn(usize) -> Describe, keys: &mut KeyTree) {
        for (key, variant) in table.spellings(TAGLESS) {
            keys.keys.push((key, describe(variant)));
            keys.variants.push(key);
            if key != table.keys[variant] {
                keys.aliases.push((key, table.keys[variant]));
            }
        }
    }
}

/// Reads a type that binary formats store as an ordinary enum.
pub(crate) fn read_external<'de, T, M: ReadVariants<'de, T>, I: Input<'de>>(
    input: I,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Flow {
    External::read::<T, M, I>(input, out, &mut Found::Nothing, cx)
}
