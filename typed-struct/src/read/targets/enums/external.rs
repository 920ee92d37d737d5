//! `"Variant"` and `{"Variant": data}`.

use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{Deserializer, EnumAccess, VariantAccess, Visitor};

use super::form::{Data, Form, Members};
use super::payload::Payload;
use super::tag::{self, Found, Role, TAGLESS, Tag};
use crate::check::codec::Use;
use crate::check::table::{Table, flag};
use crate::check::variants::form::External;
use crate::error::{problem, term};
use crate::read::protocol::context::{Context, Halt, Halted};
use crate::read::protocol::input::{Direct, Expect, Input, Map, drain_map};
use crate::read::protocol::outline::{Describe, Outline};
use crate::read::protocol::scalar::Scalar;
use crate::read::source::any_format::Hinted;
use crate::read::source::buffer::next_key;
use crate::read::source::stream::Seed;

struct Tagged<'a, T, M> {
    out: &'a mut Option<T>,
    found: &'a mut Found,
    members: Use<M>,
}

impl<'de, T, M: Members<'de, T>> Expect<'de> for Tagged<'_, T, M> {
    fn expected(&self) -> &'static str {
        M::TABLE.extras.expecting.unwrap_or(term::VARIANT)
    }

    #[inline]
    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) {
        *self.found = tag::look_up(M::TABLE, scalar, Role::Alone, cx);
        if let Found::Case { case, .. } = *self.found {
            *self.out = M::unit(case);
            if self.out.is_none() {
                cx.refuse(scalar, term::VARIANT_WITH_DATA);
            }
        }
    }

    fn map<A: Map<'de>>(self, mut map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        *self.found = find_key(&mut map, M::TABLE, cx)?;
        if let Found::Case { case, spelling } = *self.found {
            // A variant without data is written as a key only among other keys.
            let may_be_key = cx.settings.serde_shapes || A::PARTIAL || map.is_shared();
            if !may_be_key && !cx.settings.lax && M::unit(case).is_some() {
                cx.fail(problem::wrong_type(term::VARIANT_NAME_ALONE, term::MAP));
                map.skip()?;
                return drain_map(&mut map, cx).map(drop);
            }
            let mark = cx.errors.checkpoint();
            let result = match M::unit(case) {
                Some(unit) if cx.settings.serde_shapes && A::PARTIAL => {
                    *self.out = Some(unit);
                    map.value(Empty, cx)
                }
                _ => map.value(Data::<T, M>::new(case, self.out), cx),
            };
            tag::file(mark, M::TABLE.keys[spelling], cx);
            result?;
            if !is_last_key(&mut map, M::TABLE, cx)? {
                *self.out = None;
            }
        }
        Ok(())
    }
}

/// The data of a unit variant that is flattened or beside a tag. TOML has no null, so serde takes
/// an empty map too.
struct Empty;

impl<'de> Expect<'de> for Empty {
    fn expected(&self) -> &'static str {
        term::NULL
    }

    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) {
        if !matches!(scalar, Scalar::Null) {
            cx.refuse(scalar, self.expected());
        }
    }

    fn map<A: Map<'de>>(self, mut map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        if drain_map(&mut map, cx)? > 0 {
            cx.fail(problem::wrong_type(self.expected(), term::MAP));
        }
        Ok(())
    }
}

/// Reads up to the key that names a variant. Unless there is one, the map is read to its end.
fn find_key<'de, A: Map<'de>>(
    map: &mut A,
    table: &'static Table,
    cx: &mut Context<'de>,
) -> Result<Found, A::Error> {
    if map.is_shared() {
        let found = next_shared(map, table, cx)?;
        if found == Found::Nothing {
            cx.fail(problem::missing_variant(
                table.without(TAGLESS).map(|case| table.keys[case]),
            ));
        }
        return Ok(found);
    }
    let mut found = Found::Nothing;
    if !map.key(
        Tag::<true> {
            table,
            role: Role::Key,
            found: &mut found,
        },
        cx,
    )? {
        cx.fail(problem::wrong_type(term::ONE_VARIANT, term::EMPTY_MAP));
    } else if !matches!(found, Found::Case { .. }) {
        map.skip()?;
        drain_map(map, cx)?;
    }
    Ok(found)
}

/// Passes over the keys of other flattened fields.
fn next_shared<'de, A: Map<'de>>(
    map: &mut A,
    table: &Table,
    cx: &mut Context<'de>,
) -> Result<Found, A::Error> {
    while let Some(key) = next_key(map, cx)? {
        if let Some(spelling) = key
            .scalar()
            .filter(|key| key.name().is_some() || table.has_any(flag::LITERAL))
            .and_then(|key| tag::spelling(table, key, Role::Key, cx))
        {
            return Ok(Found::Case {
                case: table.owner(spelling),
                spelling,
            });
        }
        map.skip()?;
    }
    Ok(Found::Nothing)
}

fn is_last_key<'de, A: Map<'de>>(
    map: &mut A,
    table: &Table,
    cx: &mut Context<'de>,
) -> Result<bool, A::Error> {
    let more = if !map.is_shared() {
        drain_map(map, cx)? > 0
    } else if !cx.settings.serde_shapes && next_shared(map, table, cx)? != Found::Nothing {
        map.skip()?;
        drain_map(map, cx).map(|_| true)?
    } else {
        drain_map(map, cx).map(|_| false)?
    };
    if more {
        cx.fail(problem::wrong_type(term::ONE_VARIANT, term::SEVERAL_KEYS));
    }
    Ok(!more)
}

impl<'de, T, M: Members<'de, T>> Direct<'de> for Tagged<'_, T, M> {
    #[inline]
    fn run<D: Deserializer<'de>>(
        self,
        deserializer: D,
        cx: &mut Context<'de>,
    ) -> Result<(), D::Error> {
        deserializer.deserialize_enum(M::TABLE.name, M::TABLE.listed(), Visit(self, cx))
    }
}

struct Visit<'a, 'de, T, M>(Tagged<'a, T, M>, &'a mut Context<'de>);

impl<'de, T, M: Members<'de, T>> Visitor<'de> for Visit<'_, 'de, T, M> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.expected())
    }

    #[inline]
    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let Visit(Tagged { out, found, .. }, cx) = self;
        let tag = Tag::<true> {
            table: M::TABLE,
            role: Role::Identifier,
            found: &mut *found,
        };
        let ((), variant) = access.variant_seed(Seed::<_, Hinted>::new(tag, &mut *cx))?;
        let Found::Case { case, spelling } = *found else {
            // The format cannot pass over data whose shape it is not told.
            cx.halt = Some(Halt::Fatal);
            return Err(Halted.unwind());
        };
        *out = M::unit(case);
        if out.is_some() {
            return variant.unit_variant();
        }
        let mark = cx.errors.checkpoint();
        let result = M::variant(case, out, Payload(variant, cx));
        tag::file(mark, M::TABLE.keys[spelling], cx);
        result
    }
}

impl Form for External {
    #[inline]
    fn read<'de, T, M: Members<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<Found, I::Error> {
        let mut found = Found::Nothing;
        let tagged = Tagged::<T, M> {
            out,
            found: &mut found,
            members: PhantomData,
        };
        // A readable format does not take an integer or a boolean for an enum.
        if const { I::HINTED && !M::TABLE.has_any(flag::LITERAL) }
            || I::HINTED && cx.settings.binary
        {
            input.serde(tagged, cx)?;
        } else {
            input.take(tagged, cx)?;
        }
        Ok(found)
    }

    fn outline(table: &Table, describe: fn(usize) -> Describe, outline: &mut Outline) {
        outline.keys.extend(
            table
                .spellings(TAGLESS)
                .map(|(key, case)| (key, describe(case))),
        );
    }
}

/// Reads a type that binary formats store as an ordinary enum.
pub(crate) fn read_external<'de, T, M: Members<'de, T>, I: Input<'de>>(
    input: I,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Result<(), I::Error> {
    External::read::<T, M, I>(input, out, cx).map(drop)
}
