//! Makes a date or a time from text, from one of TOML's own, or from a map of parts.

use core::str::FromStr;

use serde_core::de::{Deserializer, Visitor};

use super::iso::{Kind, normal};
use super::parts::{self, Parts};
use crate::check::error_list::Outcome;
use crate::check::problem::{Expected, Problem};
use crate::ecosystem::refusal::refuse;
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, Map, ValueVisitor, refuse_map};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::{Node, marker};
use crate::read::protocol::scalar::Scalar;

pub(crate) fn read<'de, T: FromStr, I: Input<'de>>(
    kind: Kind,
    input: I,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Flow {
    input.visit(Moment(kind, out), cx)
}

pub(crate) fn keys(kind: Kind, keys: &mut KeyTree) {
    for (_, key) in parts::keys(kind) {
        keys.keys.push((key, KeyTree::nothing));
    }
}

struct Moment<'a, T>(Kind, &'a mut Option<T>);

impl<'de, T: FromStr> ValueVisitor<'de> for Moment<'_, T> {
    fn expected(&self) -> Expected {
        Expected::term(self.0.expected())
    }

    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_str(visitor)
    }

    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow {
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
            refuse(scalar, kind.expected(), cx)?;
        }
        Ok(())
    }

    fn map<A: Map<'de>>(self, map: &mut A, cx: &mut Context<'de>) -> Flow {
        // toml passes one of its own dates as a map of one marker.
        if A::HINTED {
            if let Some(key) = map
                .next_key(cx)?
                .filter(|key| key.text() == Some(marker::DATE))
                && let Some(text) = next_value(map, key, cx)?.text()
            {
                return self.scalar(Scalar::Date(text), cx);
            }
            return cx.unexpected_map(term::MAP, self.expected());
        }
        if !cx.settings.lax {
            return refuse_map(map, self.expected(), cx);
        }
        let Moment(kind, out) = self;
        let (mut parts, checkpoint) = (Parts::new(kind), cx.errors.checkpoint());
        while let Some(key) = map.next_key(cx)? {
            parts.add(&key.spelling(), next_value(map, key, cx)?, cx)?;
        }
        if parts.is_blank() {
            cx.blank();
            return Ok(());
        }
        let text = parts.text(cx)?;
        if cx.errors.outcome(checkpoint) == Outcome::Clean {
            *out = normal(&text, kind).and_then(|text| text.parse().ok());
            if out.is_none() {
                cx.reject(Problem::WrongType(kind.expected(), term::BAD_PARTS))?;
            }
        }
        Ok(())
    }
}

fn next_value<'de, A: Map<'de>>(
    map: &mut A,
    key: Node<'de>,
    cx: &mut Context<'de>,
) -> Flow<Node<'de>> {
    let entry = map.keep(key, cx)?;
    entry.claim(cx);
    entry.value.input(map.document(), &mut None).to_node(cx)
}
