//! JSON text as a layer.

use alloc::rc::Rc;
use alloc::vec::Vec;

use super::file::Failure;
use super::value::{Content, Entry, Origin, Value};
use crate::error::{Position, problem};
use crate::read::json::syntax::malformed;
use crate::read::json::tokenizer::{Document, Malformed, Tokenizer};
use crate::read::protocol::node::{MapKind, Node};

pub(super) fn parse(text: &str, origin: &Rc<Origin>, max_depth: usize) -> Result<Value, Failure> {
    let document = Document::default();
    let tokenizer = Tokenizer::new(text, &document);
    let result = value(&tokenizer, origin, max_depth)
        .and_then(|value| Ok(tokenizer.end().map(|()| value)?));
    result.map_err(|Stopped| match document.syntax_error() {
        Some((cause, offset)) => {
            let error = malformed(text, cause, offset, Position::START);
            let offset = error.position().map_or(offset, |at| at.offset());
            (error, offset)
        }
        None => (problem::too_deep(max_depth), tokenizer.offset()),
    })
}

/// The text is malformed, in which case the document has the cause, or else it is nested too deeply.
struct Stopped;

impl From<Malformed> for Stopped {
    fn from(_: Malformed) -> Self {
        Stopped
    }
}

fn value(tokenizer: &Tokenizer<'_>, origin: &Rc<Origin>, levels: usize) -> Result<Value, Stopped> {
    let (first, start) = (tokenizer.peek(), tokenizer.offset());
    let leaf = |node| Content::Leaf(node, None);
    let content = match first {
        b'[' | b'{' if levels == 0 => return Err(Stopped),
        b'"' => leaf(Node::Text(tokenizer.string()?.into())),
        b'-' | b'0'..=b'9' => leaf(Node::number(tokenizer.number()?)),
        _ if tokenizer.eat(b'[') => {
            let mut items = Vec::new();
            while tokenizer.next_item(items.is_empty())? {
                items.push(value(tokenizer, origin, levels - 1)?);
            }
            Content::List(items)
        }
        _ if tokenizer.eat(b'{') => {
            let mut entries = Vec::new();
            while tokenizer.next_entry(entries.is_empty())? {
                let (start, key) = (tokenizer.offset(), Node::Text(tokenizer.string()?.into()));
                let span = start..tokenizer.offset();
                tokenizer.colon()?;
                entries.push(Entry::new(key, span, value(tokenizer, origin, levels - 1)?));
            }
            Content::Map(entries, MapKind::Plain)
        }
        _ if tokenizer.eat_null() => leaf(Node::Null),
        _ => leaf(Node::Bool(
            tokenizer.eat_bool().ok_or_else(|| tokenizer.no_value())?,
        )),
    };
    Ok(Value {
        content,
        origin: Some(Rc::clone(origin)),
        span: start..tokenizer.offset(),
    })
}
