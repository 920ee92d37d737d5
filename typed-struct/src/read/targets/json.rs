//! serde_json's `Value` and `Map`, with the same limits and the same care for repeated keys as
//! any other type.

use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use serde_json::{Number, Value};

use super::foreign::merge_written;
use super::lists::read_item;
use super::maps::MapVisitor;
use super::read::Read;
use crate::check::codec::{Leaf, Writable};
use crate::check::problem::{Expected, Problem};
use crate::collection::impl_map;
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, List, Map, ValueVisitor, Want};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::{Node, marker};
use crate::read::protocol::scalar::Scalar;

type Object = serde_json::Map<String, Value>;

// With serde_json's feature `preserve_order`, `remove` would move the last entry into the gap.
impl_map!([] Object: String => Value, |_| Object::new(), |map, key| map.retain(|own, _| own != key));

fn object(out: &mut Option<Object>) -> MapVisitor<'_, Object, Leaf, Leaf> {
    MapVisitor(out, PhantomData)
}

struct AnyVisitor<'a>(&'a mut Option<Value>);

impl<'de> ValueVisitor<'de> for AnyVisitor<'_> {
    const WANT: Want = Want::Any;

    fn expected(&self) -> Expected {
        Expected::new(term::JSON, "any valid JSON value")
    }

    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow {
        *self.0 = match scalar {
            Scalar::Null => Some(Value::Null),
            Scalar::Bool(value) => Some(value.into()),
            Scalar::Uint(value) => Some(value.into()),
            Scalar::Int(value) => Some(value.into()),
            Scalar::Float(value) => Number::from_f64(value).map(Value::Number),
            Scalar::Number(digits) if marker::NUMBERS_ARE_TEXT => {
                digits.parse().ok().map(Value::Number)
            }
            // serde_json's own parser may be off in the last digit.
            Scalar::Number(digits) => digits
                .parse()
                .ok()
                .and_then(Number::from_f64)
                .map(Value::Number),
            Scalar::Date(text) => Some(text.into()),
            _ => scalar.name().map(Value::from),
        };
        match (&self.0, scalar) {
            (Some(_), _) => Ok(()),
            (None, Scalar::Number(_)) => {
                let problem = Problem::WrongType(term::SHORT_NUMBER, term::LONG_NUMBER);
                cx.wrong_value(scalar, self.expected(), problem)
            }
            // As serde_json's `Value` does with NaN.
            (None, Scalar::Float(_)) if cx.settings.serde_shapes => {
                *self.0 = Some(Value::Null);
                Ok(())
            }
            (None, _) => cx.wrong_type(scalar, self.expected()),
        }
    }

    fn list<A: List<'de>>(self, list: &mut A, cx: &mut Context<'de>) -> Flow {
        let (mut items, mut item, mut position) = (Vec::new(), None, 0);
        while read_item::<Value, Leaf, A>(list, position, &mut item, cx)? {
            items.extend(item.take());
            position += 1;
        }
        *self.0 = Some(Value::Array(items));
        Ok(())
    }

    fn map<A: Map<'de>>(self, map: &mut A, cx: &mut Context<'de>) -> Flow {
        let mut entries = None;
        object(&mut entries).map(map, cx)?;
        *self.0 = entries.map(Value::Object);
        Ok(())
    }
}

macro_rules! json {
    ($($ty:ty, $visitor:expr;)*) => {$(
        impl<'de> Read<'de, $ty> for Leaf {
            const TAKES_ANY_KEY: bool = true;

            fn read<I: Input<'de>>(input: I, out: &mut Option<$ty>, cx: &mut Context<'de>) -> Flow {
                if I::HINTED {
                    input.built_in(out, cx)
                } else {
                    input.visit($visitor(out), cx)
                }
            }

            fn merge(value: &mut $ty, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
                merge_written::<$ty, Self, Writable>(value, patch, cx)
            }

            fn keys(keys: &mut KeyTree) {
                keys.anything();
            }
        }
    )*};
}

json! {
    Value, AnyVisitor;
    Object, object;
}
