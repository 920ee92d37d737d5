//! Gives a typed value inside a foreign type the native input itself.
//!
//! In `IndexMap<String, User>`, indexmap calls the `Deserialize` of `User` with a [`ForeignInput`]. Read as
//! any other format, that would compile the reader of `User` once more, and lose the outer read's settings.
//! But generic code cannot cast a type that has lifetimes. So the two sides talk in serde's own calls:
//!
//! 1. [`receive`] asks for the unit struct [`NAME`].
//! 2. [`send`] leaves an [`Offer`] in a thread-local, and shows the visitor a list of [`Part`]s: the
//!    buffered values, which are copied, and then the JSON text, which is not.
//! 3. The visitor reads its value from those, and leaves a [`Receipt`], by which `send` moves on.
//!
//! A type with no parameters has a shorter way, in [`job`](super::job). Without `std` there is no bridge, and a typed value reads a [`ForeignInput`] as it does any format.

use alloc::vec::Vec;
use core::any::type_name;
use core::cell::Cell;
use core::fmt;

use serde_core::de::{DeserializeSeed, Deserializer, SeqAccess, Visitor};

use super::deserializer::{Claim, ForeignInput};
use super::failure::Failure;
use super::parts::{Part, receive_index, receive_node};
use crate::read::json::tokenizer::{Document, Notes, Tokenizer};
use crate::read::protocol::attempt::FitScore;
use crate::read::protocol::context::{Context, Flow, Halted, Stop};
use crate::read::protocol::input::Input;
use crate::read::protocol::limits::BYTES_PER_VALUE;
use crate::read::protocol::native::{AnySlot, Buffered, Entry, MapRole, MapTail, Native, Unread};
use crate::read::protocol::node::Node;
use crate::read::protocol::terms::Terms;
use crate::read::source::stream::{Stream, stash};

pub(super) const NAME: &str = "$typed_struct::Bridge";

/// Which kind of [`Native`] the parts are of.
#[derive(Clone, Copy)]
enum Shape {
    /// The value at this offset of the text.
    Json(usize),
    Node,
    /// This many entries.
    Tail(usize, MapRole),
}

/// What the outer read tells the inner one.
struct Offer {
    terms: Terms,
    shape: Shape,
    notes: Notes,
}

/// What the inner read did that the outer one must know.
struct Receipt {
    /// The offset after the value, if it was JSON.
    end: usize,
    notes: Notes,
    fit: FitScore,
    claims: Vec<(usize, bool)>,
}

struct Mail {
    offer: Cell<Option<Offer>>,
    receipt: Cell<Option<Receipt>>,
}

std::thread_local! {
    static MAIL: Mail = const { Mail { offer: Cell::new(None), receipt: Cell::new(None) } };
}

/// Whether `D` has the layout of a [`ForeignInput`], whose alignment no format has. A constant can know no
/// more of a type, and only a constant keeps the other reader from being compiled.
pub(crate) const fn may_cross<'de, D: Deserializer<'de>>() -> bool {
    type Ours = ForeignInput<'static, 'static, 'static>;
    (size_of::<D>() == size_of::<Ours>() && align_of::<D>() == align_of::<Ours>())
        && size_of::<D::Error>() == size_of::<Failure>()
}

/// Whether `D` is a [`ForeignInput`]. An adapter around one is not, since it must see the value.
#[inline]
pub(crate) fn is_ours<D>() -> bool {
    type_name::<D>() == type_name::<ForeignInput<'_, '_, '_>>()
}

/// Gives the value of `deserializer` to `slot`.
pub(crate) fn receive<'de, D: Deserializer<'de>>(
    deserializer: D,
    error: &mut Option<D::Error>,
    slot: &mut dyn AnySlot<'de>,
    cx: &mut Context<'de>,
) -> Flow {
    // A thread that is ending has no thread-locals.
    if !is_ours::<D>() || MAIL.try_with(|_| ()).is_err() {
        return buffer(deserializer, error, slot, cx);
    }
    let receiver = Receiver { slot, cx };
    stash(deserializer.deserialize_unit_struct(NAME, receiver), error)?
}

/// As [`receive`], for any deserializer.
pub(crate) fn buffer<'de, D: Deserializer<'de>>(
    deserializer: D,
    error: &mut Option<D::Error>,
    slot: &mut dyn AnySlot<'de>,
    cx: &mut Context<'de>,
) -> Flow {
    let value = Stream::new(deserializer, error).replay(cx)?;
    value.read(&mut |input| slot.fill(input, cx))
}

/// Answers [`receive`].
pub(super) fn send<'de, V: Visitor<'de>>(
    ForeignInput { input, claim, cx }: ForeignInput<'_, '_, 'de>,
    visitor: V,
) -> Result<V::Value, Failure> {
    let whole;
    let (shape, node, entries, json) = match input {
        Native::Json(tokenizer) => (
            Shape::Json(tokenizer.offset()),
            None,
            &[][..],
            Some(tokenizer),
        ),
        Native::Node(node) => (Shape::Node, Some(node), &[][..], None),
        Native::Tail(mut tail) => {
            if !tail.unread.is_empty() {
                whole = tail.keep_all(cx)?;
                tail = &whole;
            }
            let shape = Shape::Tail(tail.kept.len(), tail.role);
            (shape, None, &tail.kept[..], tail.document)
        }
    };
    let text = json.map_or("", Tokenizer::document_text);
    let text = (cx.borrow_text(text)).map_or(Part::Text(text), Part::BorrowedText);
    let notes = json.map_or_else(Notes::default, |json| json.document.notes());
    let terms = cx.terms();
    MAIL.with(|mail| {
        mail.offer.set(Some(Offer {
            terms,
            shape,
            notes,
        }))
    });
    let value = visitor.visit_seq(Parts {
        node,
        entries,
        sent: 0,
        text,
    });
    if let Some(receipt) = MAIL.with(|mail| mail.receipt.take()) {
        if let Some(json) = json {
            json.document.learn(receipt.notes);
            if json.document.syntax_error().is_some() {
                return Err(Halted.into());
            }
        }
        if let Native::Json(tokenizer) = input {
            tokenizer.seek(receipt.end);
        }
        cx.fit.add(receipt.fit);
        if !receipt.claims.is_empty() {
            cx.extras().claims.extend(receipt.claims);
        }
    }
    if let Some(claim) = claim {
        *claim = Claim::Keys(&[]);
    }
    value
}

/// What is left to send: a node or the entries of a tail, and then the text.
struct Parts<'a, 'de> {
    node: Option<&'a Node<'de>>,
    entries: &'a [Entry<'de>],
    /// How many parts of the first entry have been sent.
    sent: u8,
    text: Part<'a, 'de>,
}

impl<'a, 'de> Parts<'a, 'de> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Part<'a, 'de> {
        let [entry, rest @ ..] = self.entries else {
            return self.node.take().map_or(self.text, Part::Node);
        };
        self.sent += 1;
        match (self.sent, &entry.value) {
            (1, _) => Part::Index(entry.id),
            (2, _) => Part::Node(&entry.key),
            (3, Buffered::Node(_)) => Part::Index(None),
            (_, value) => {
                (self.entries, self.sent) = (rest, 0);
                match value {
                    Buffered::Json(offset) => Part::Index(Some(*offset)),
                    Buffered::Node(node) => Part::Node(node),
                }
            }
        }
    }
}

impl<'de> SeqAccess<'de> for Parts<'_, 'de> {
    type Error = Failure;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Failure> {
        seed.deserialize(self.next()).map(Some)
    }
}

fn next_entry<'de, A: SeqAccess<'de>>(parts: &mut A, copied: &mut usize) -> Entry<'de> {
    let (id, key) = (receive_index(parts), receive_node(parts, copied));
    let value = match receive_index(parts) {
        Some(offset) => Buffered::Json(offset),
        None => Buffered::Node(receive_node(parts, copied)),
    };
    Entry { key, value, id }
}

struct Receiver<'r, 'c, 'de> {
    slot: &'r mut dyn AnySlot<'de>,
    cx: &'c mut Context<'de>,
}

impl<'de> Visitor<'de> for Receiver<'_, '_, 'de> {
    type Value = Flow;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the parts of a value")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<Flow, A::Error> {
        let Some(Offer {
            terms,
            shape,
            notes,
        }) = MAIL.with(|mail| mail.offer.take())
        else {
            return Ok(Err(Halted));
        };
        self.cx.accept(terms);
        let (mut node, mut kept, mut copied) = (Node::Null, Vec::new(), 0);
        match shape {
            Shape::Json(_) => {}
            Shape::Node => node = receive_node(&mut parts, &mut copied),
            Shape::Tail(len, _) => {
                kept.extend((0..len).map(|_| next_entry(&mut parts, &mut copied)))
            }
        }
        let crossing = Crossing {
            receiver: self,
            shape,
            notes,
            node,
            kept,
            copied,
        };
        Ok(parts.next_element_seed(crossing)?.unwrap_or(Err(Halted)))
    }
}

/// All of a value but its text, which may live only while it is being visited.
struct Crossing<'r, 'c, 'de> {
    receiver: Receiver<'r, 'c, 'de>,
    shape: Shape,
    notes: Notes,
    node: Node<'de>,
    kept: Vec<Entry<'de>>,
    /// How many values were copied.
    copied: usize,
}

impl Crossing<'_, '_, '_> {
    fn read(self, text: &str) -> Flow {
        let Receiver { slot, cx } = self.receiver;
        let document = Document::default();
        document.learn(self.notes);
        let tokenizer = Tokenizer::resume(text, &document, 0);
        let (tail, mut start) = (&mut None, None);
        let input = match self.shape {
            Shape::Json(offset) => {
                tokenizer.seek(*start.insert(offset));
                Native::Json(&tokenizer)
            }
            Shape::Node => Native::Node(&self.node),
            Shape::Tail(_, role) => Native::Tail(tail.insert(MapTail {
                kept: self.kept,
                unread: Unread::NONE,
                document: Some(&tokenizer),
                role,
            })),
        };
        // A union further out cannot remember the verdicts of those in here, so it pays for each read.
        let mut result = cx
            .count_work(self.copied)
            .and_then(|()| slot.fill(input, cx));
        if let Some(start) = start.filter(|_| cx.stop() != Some(Stop::Fatal)) {
            let scanned = (tokenizer.furthest() - start) / BYTES_PER_VALUE;
            result = cx.count_work(scanned).and(result);
        }
        // As in serde, a flattened map leaves the entries to the next field too.
        let mut claims = cx.take_claims();
        for (_, is_used_up) in &mut claims {
            *is_used_up &= !slot.takes_any_key();
        }
        let receipt = Receipt {
            end: (start.filter(|_| result.is_err())).unwrap_or(tokenizer.offset()),
            notes: document.notes(),
            fit: cx.fit,
            claims,
        };
        MAIL.with(|mail| mail.receipt.set(Some(receipt)));
        result
    }
}

impl<'de> DeserializeSeed<'de> for Crossing<'_, '_, 'de> {
    type Value = Flow;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Flow, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<'de> Visitor<'de> for Crossing<'_, '_, 'de> {
    type Value = Flow;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON text")
    }

    fn visit_str<E>(self, text: &str) -> Result<Flow, E> {
        Ok(self.read(text))
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Flow, E> {
        self.receiver.cx.set_borrowed_input(text);
        Ok(self.read(text))
    }
}
