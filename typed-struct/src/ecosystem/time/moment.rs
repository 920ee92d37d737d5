//! Makes a date or a time from text, from one of TOML's own, or from a map of parts.

use core::str::FromStr;

use serde_core::de::{Deserializer, Visitor};

use super::iso::{Kind, normal};
use super::parts::{Parts, keys};
use crate::ecosystem::refusal::refuse;
use crate::error::{problem, term};
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Expect, Input, Map, Want, refuse_map};
use crate::read::protocol::node::Node;
use crate::read::protocol::outline::Outline;
use crate::read::protocol::scalar::Scalar;
use crate::read::source::buffer::{Exact, next_key};

/// Reads a `T`, whose `FromStr` is also what its `Deserialize` calls.
pub(crate) fn read<'de, T: FromStr, I: Input<'de>>(
    kind: Kind,
    input: I,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Result<(), I::Error> {
    if I::HINTED {
        input.take(Moment::<T, true>(kind, out), cx)
    } else {
        input.take(Moment::<T, false>(kind, out), cx)
    }
}

pub(crate) fn outline(kind: Kind, outline: &mut Outline) {
    for (_, key) in keys(kind) {
        outline.keys.push((key, Outline::nothing));
    }
}

struct Moment<'a, T, const HINTED: bool>(Kind, &'a mut Option<T>);

impl<'de, T: FromStr, const HINTED: bool> Expect<'de> for Moment<'_, T, HINTED> {
    // A hinted source looks for TOML's dates only on behalf of a target that wants anything.
    const WANT: Want = if HINTED { Want::Any } else { Want::One };

    fn expected(&self) -> &'static str {
        self.0.expected()
    }

    fn request<'x, D: Deserializer<'x>, V: Visitor<'x>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_str(visitor)
    }

    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) {
        let Moment(kind, out) = self;
        let by_shape = |text, kind| normal(text, kind)?.parse().ok();
        *out = match (scalar, scalar.name()) {
            // To TOML, a date-time without an offset is no instant.
            (Scalar::Date(text), _) if kind == Kind::Utc && !cx.settings.lax => {
                by_shape(text, Kind::Offset)
            }
            (Scalar::Date(text), _) => by_shape(text, kind),
            (_, Some(text)) if cx.settings.lax => by_shape(text, kind),
            (_, text) => text.and_then(|text| text.parse().ok()),
        };
        if out.is_none() {
            refuse(scalar, kind.expected(), cx);
        }
    }

    fn map<A: Map<'de>>(self, mut map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        let Moment(kind, out) = self;
        if !cx.settings.lax {
            return refuse_map(map, kind.expected(), cx);
        }
        let (mut parts, mark) = (Parts::new(kind), cx.errors.checkpoint());
        while let Some(key) = next_key(&mut map, cx)? {
            let mut value = Node::Null;
            map.value(Exact(&mut value), cx)?;
            parts
                .add(&key.spelling(), value, cx)
                .map_err(Halted::unwind)?;
        }
        if parts.is_blank() {
            cx.blank();
            return Ok(());
        }
        let text = parts.text(cx);
        if cx.errors.checkpoint() == mark {
            *out = normal(&text, kind).and_then(|text| text.parse().ok());
            if out.is_none() {
                cx.fail(problem::wrong_type(kind.expected(), term::BAD_PARTS));
            }
        }
        Ok(())
    }
}
