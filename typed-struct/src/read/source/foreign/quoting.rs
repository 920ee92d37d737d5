//! Takes the input's values out of a message that foreign code wrote.
//!
//! A word of the message may equal a value without being a quote of it: the input `digit` does not
//! make "invalid digit found" a leak. To tell the two apart, the input is read again with that value
//! scrambled. The words that change with it are quotes.

use alloc::collections::BTreeSet;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{AnySeed, ForeignInput};
use crate::check::error_list::ErrorList;
use crate::read::protocol::context::Context;
use crate::read::protocol::limits::{Limits, MAX_DEPTH};
use crate::read::protocol::native::Native;
use crate::read::protocol::node::Node;
use crate::read::protocol::settings::Settings;

/// How many values are tried in that way. Any further ones are hidden wherever they occur.
const MAX_REREADS: usize = 8;

const HIDDEN: &str = "…";

/// `message` with `…` for each quote of a scalar in `subject`, which is a part of the input `whole`.
pub(super) fn hide_quoted<'de>(
    message: &str,
    subject: &Node<'de>,
    whole: &Node<'de>,
    seed: &mut dyn AnySeed<'de>,
    settings: Settings,
) -> String {
    let mut values = BTreeSet::new();
    spellings(subject, message.len(), &mut values);
    let (mut quotes, mut rereads) = (Vec::new(), 0);
    for value in &values {
        let escaped = value.escape_debug().to_string();
        let mut found = words(message, value.trim());
        found.extend(
            words(message, &escaped)
                .into_iter()
                .filter(|_| escaped != value.trim()),
        );
        if !found.is_empty() && rereads < MAX_REREADS {
            rereads += 1;
            let other = reread(&scrambled(whole, value), seed, settings);
            // Scrambling keeps lengths, so the same complaint has its words in the same places.
            if let Some(other) = other.filter(|other| differs_only_in(message, other, &found)) {
                found.retain(|word| other.get(word.clone()) != message.get(word.clone()));
            }
        }
        quotes.append(&mut found);
    }
    quotes.sort_by_key(|quote| (quote.start, usize::MAX - quote.end));
    let (mut hidden, mut copied) = (String::new(), 0);
    for quote in quotes {
        if quote.start >= copied {
            hidden.extend([&message[copied..quote.start], HIDDEN]);
        }
        copied = copied.max(quote.end);
    }
    hidden + &message[copied..]
}

type Span = core::ops::Range<usize>;

/// Adds the text of each scalar that a message of `len` bytes could quote.
fn spellings(node: &Node<'_>, len: usize, all: &mut BTreeSet<String>) {
    match node {
        Node::List(items) | Node::Repeated(items) => {
            items.iter().for_each(|item| spellings(item, len, all))
        }
        Node::Map(entries, _) => entries
            .iter()
            .for_each(|(_, value)| spellings(value, len, all)),
        Node::Null | Node::Bool(_) => {}
        scalar => {
            // A message shows a float as Rust does, and not as the input did.
            let float = match scalar {
                Node::Number(digits) => digits.parse::<f64>().ok(),
                Node::Float(float) => Some(*float),
                _ => None,
            };
            let floats = float
                .into_iter()
                .flat_map(|float| [float.to_string(), alloc::format!("{float:?}")]);
            all.extend(
                floats
                    .chain([scalar.spelling()])
                    .filter(|text| text.trim().len() <= len),
            );
        }
    }
}

/// Where `word` stands in `message` as a word of its own.
fn words(message: &str, word: &str) -> Vec<Span> {
    if word.is_empty() {
        return Vec::new();
    }
    let spans = message
        .match_indices(word)
        .map(|(start, _)| start..start + word.len());
    let is_alone = |span: &Span| {
        !message[..span.start].ends_with(char::is_alphanumeric)
            && !message[span.end..].starts_with(char::is_alphanumeric)
    };
    spans.filter(is_alone).collect()
}

fn differs_only_in(message: &str, other: &str, spans: &[Span]) -> bool {
    let is_spared = |at| spans.iter().any(|span| span.contains(&at));
    let mut bytes = message.bytes().zip(other.bytes()).enumerate();
    message.len() == other.len() && bytes.all(|(at, (a, b))| a == b || is_spared(at))
}

/// `node` with other letters and digits in each scalar that is written as `value`.
fn scrambled<'de>(node: &Node<'de>, value: &str) -> Node<'de> {
    let other = |text: &str| -> String {
        let next = |c: char| match c {
            'z' | 'Z' | '9' => char::from(c as u8 - 1),
            _ if c.is_ascii_alphanumeric() => char::from(c as u8 + 1),
            _ => c,
        };
        text.chars().map(next).collect()
    };
    let items = |items: &[Node<'de>]| items.iter().map(|item| scrambled(item, value)).collect();
    match node {
        Node::List(all) => Node::List(items(all)),
        Node::Repeated(all) => Node::Repeated(items(all)),
        Node::Map(entries, kind) => {
            let entries = entries
                .iter()
                .map(|(key, own)| (key.clone(), scrambled(own, value)));
            Node::Map(entries.collect(), *kind)
        }
        // A value that scrambling would not change must not look as if it were no quote. As null it
        // fails in another way, and is then hidden wherever it occurs.
        _ if node.spelling() == value && other(value) == value => Node::Null,
        Node::Uint(_) | Node::Int(_) if node.spelling() == value => Node::number(&other(value)),
        Node::Text(_) | Node::BorrowedText(_) if node.text() == Some(value) => {
            Node::Text(other(value).into())
        }
        Node::Number(_) | Node::Float(_)
            if value.parse::<f64>().ok() == node.spelling().parse().ok() =>
        {
            Node::Null
        }
        Node::Date(_) | Node::Bytes(_) | Node::BorrowedBytes(_) if node.spelling() == value => {
            Node::Null
        }
        _ => node.clone(),
    }
}

/// The foreign message for `node`, if reading it gives one.
fn reread<'de>(
    node: &Node<'de>,
    seed: &mut dyn AnySeed<'de>,
    settings: Settings,
) -> Option<String> {
    let cx = &mut Context::new(ErrorList::default(), settings, Limits::new(MAX_DEPTH));
    let input = ForeignInput::new(Native::Node(node), cx);
    let failure = seed.deserialize(input, false).err()?;
    failure.custom_message().map(String::from)
}
