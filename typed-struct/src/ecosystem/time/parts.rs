//! A date or a time given as a map of its parts, as a form with a field for each sends it.

use alloc::format;
use alloc::string::String;
use core::ops::RangeInclusive;

use super::iso::{self, Kind};
use crate::check::problem::Problem;
use crate::check::step::{Label, Step};
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::convert;
use crate::read::protocol::node::Node;

const PARTS: [(&str, RangeInclusive<i32>); 7] = [
    ("year", -9999..=9999),
    ("month", 1..=12),
    ("day", 1..=31),
    ("hour", 0..=23),
    ("minute", 0..=59),
    ("second", 0..=59),
    ("nanosecond", 0..=999_999_999),
];

/// From this one on, a part that is left out is zero.
const SECOND: usize = 5;

const OFFSET: &str = "offset";

/// The parts read so far.
pub(super) struct Parts<'de> {
    kind: Kind,
    /// In the order of [`PARTS`], then the offset.
    given: [Option<Node<'de>>; PARTS.len() + 1],
}

/// The keys that a `kind` takes, each with its place in [`Parts::given`].
pub(super) fn keys(kind: Kind) -> impl Iterator<Item = (usize, &'static str)> {
    let places = match kind {
        Kind::Date => 0..3,
        Kind::Time => 3..PARTS.len(),
        Kind::Civil => 0..PARTS.len(),
        Kind::Utc | Kind::Offset => 0..PARTS.len() + 1,
    };
    places.map(|place| (place, PARTS.get(place).map_or(OFFSET, |part| part.0)))
}

impl<'de> Parts<'de> {
    pub(super) fn new(kind: Kind) -> Self {
        Parts {
            kind,
            given: Default::default(),
        }
    }

    /// An unknown key is always an error: to pass over `microsecond` or `zone` would give another time.
    pub(super) fn add(&mut self, key: &str, value: Node<'de>, cx: &mut Context<'de>) -> Flow {
        let problem = match keys(self.kind).find(|(_, own)| *own == key) {
            Some((place, _)) => match self.given[place].replace(value) {
                None => return Ok(()),
                Some(_) => Problem::Duplicate,
            },
            None => Problem::UnknownKey(key.into(), keys(self.kind).map(|(_, own)| own).collect()),
        };
        cx.reject_at(Step::unknown_key(key), problem)?;
        cx.halt_if_full()
    }

    /// Whether this is a form's fields, all left empty.
    pub(super) fn is_blank(&self) -> bool {
        let mut given = self.given.iter().flatten().peekable();
        given.peek().is_some() && given.all(Node::is_blank)
    }

    /// The parts in ISO 8601. That means nothing if an error was recorded.
    pub(super) fn text(&self, cx: &mut Context<'de>) -> Flow<String> {
        let (mut numbers, mut offset) = ([0; PARTS.len()], "");
        for (place, key) in keys(self.kind) {
            let checkpoint = cx.errors.checkpoint();
            let given = self.given[place]
                .as_ref()
                .filter(|node| !node.is_null() && !node.is_blank());
            match (given, PARTS.get(place)) {
                (None, _) if place < SECOND || key == OFFSET && self.kind == Kind::Offset => {
                    cx.reject(Problem::Missing)?;
                }
                (None, _) => {}
                (Some(node), Some((_, range))) => numbers[place] = number(node, range, cx)?,
                (Some(node), None) => match node.text().filter(|text| iso::is_offset(text)) {
                    Some(text) => offset = text.trim(),
                    None => refuse(node, Problem::WrongType(term::OFFSET, term::OTHER), cx)?,
                },
            }
            cx.errors
                .prefix_path(checkpoint, &Step::Field(place, Label::Key(key)));
        }
        let [year, month, day, hour, minute, second, nanosecond] = numbers;
        let date = format!("{}-{month:02}-{day:02}", iso::year(year));
        let time = format!("{hour:02}:{minute:02}:{second:02}.{nanosecond:09}");
        Ok(match self.kind {
            Kind::Date => date,
            Kind::Time => time,
            _ => format!("{date}T{time}{offset}"),
        })
    }
}

fn number(node: &Node<'_>, range: &RangeInclusive<i32>, cx: &mut Context<'_>) -> Flow<i32> {
    let number = node
        .scalar()
        .and_then(|scalar| convert::integer(scalar, cx.settings).ok());
    if let Some(number) = number.filter(|number| range.contains(number)) {
        return Ok(number);
    }
    let problem = Problem::OutOfRange((*range.start()).into(), (*range.end()).into());
    refuse(node, problem, cx).map(|()| 0)
}

fn refuse(node: &Node<'_>, problem: Problem, cx: &mut Context<'_>) -> Flow {
    match node.scalar() {
        Some(scalar) => cx.reject_scalar(scalar, |_| problem.into()),
        None if matches!(node, Node::Repeated(_)) => cx.reject(Problem::Duplicate),
        None => cx.reject(problem),
    }
}
