//! TOML text as a layer.

use alloc::rc::Rc;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::ops::Range;

use toml::de::{DeTable, DeValue};

use super::file::Failure;
use super::value::{Content, Entry, Origin, Value};
use crate::error::{Error, codes};
use crate::read::protocol::node::{MapKind, Node};

/// toml has a limit of its own on depth, and the reader's is applied to the merged value.
pub(super) fn parse(text: &str, origin: &Rc<Origin>, _max_depth: usize) -> Result<Value, Failure> {
    // Unlike the error's `Display`, its message does not quote the text.
    let table = DeTable::parse(text).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        (
            Error::new(codes::SYNTAX, String::from(error.message())),
            offset,
        )
    })?;
    value(&DeValue::Table(table.into_inner()), 0..text.len(), origin)
}

fn value(parsed: &DeValue<'_>, span: Range<usize>, origin: &Rc<Origin>) -> Result<Value, Failure> {
    let leaf = |node| Content::Leaf(node, None);
    let content = match parsed {
        DeValue::String(text) => leaf(Node::Text((**text).into())),
        DeValue::Boolean(value) => leaf(Node::Bool(*value)),
        DeValue::Datetime(date) => leaf(Node::Date(date.to_string().into())),
        DeValue::Integer(integer) if integer.radix() == 10 => leaf(number(integer.as_str())),
        DeValue::Integer(integer) => {
            match u128::from_str_radix(integer.as_str(), integer.radix()) {
                Ok(value) => leaf(number(&value.to_string())),
                Err(_) => return Err((Error::new(codes::SYNTAX, "invalid integer"), span.start)),
            }
        }
        // The digits are kept, so that a decimal loses none of them.
        DeValue::Float(float) => leaf(match float.as_str() {
            word if word.ends_with(['f', 'n']) => Node::Float(word.parse().unwrap_or(f64::NAN)),
            digits => number(digits),
        }),
        DeValue::Array(items) => {
            let items = items
                .iter()
                .map(|item| value(item.get_ref(), item.span(), origin));
            Content::List(items.collect::<Result<_, _>>()?)
        }
        DeValue::Table(table) => {
            let mut entries = Vec::new();
            for (key, inner) in table {
                let inner = value(inner.get_ref(), inner.span(), origin)?;
                entries.push(Entry::new(
                    Node::Text((**key.get_ref()).into()),
                    key.span(),
                    inner,
                ));
            }
            // toml sorts its keys, and a map that keeps its order must get that of the file.
            entries.sort_by_key(|entry| entry.key_span.start);
            Content::Map(entries, MapKind::Plain)
        }
    };
    let origin = Some(Rc::clone(origin));
    Ok(Value {
        content,
        origin,
        span,
    })
}

fn number(digits: &str) -> Node<'static> {
    Node::number(digits.strip_prefix('+').unwrap_or(digits))
}
