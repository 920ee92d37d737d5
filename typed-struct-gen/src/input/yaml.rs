//! YAML 1.2 to JSON, with the position of each value.
//!
//! The parser gives events. An alias shares its anchor's node, so the size that the aliases expand
//! to is known, and refused if need be, before anything is copied.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use granit_parser::{Event, Marker, Parser, ScalarStyle, StrInput};
use indexmap::IndexMap;

use super::yaml_scalars::{expect_tag, scalar};
use crate::error::{Error, Result};
use crate::json::Json;
use crate::limits;

/// Text counts as one more value for each this many bytes.
const BYTES_PER_VALUE: usize = 64;

const NO_BREAK_SPACE: char = '\u{A0}';

type Position = (usize, usize);

pub(super) struct Node {
    pub position: Position,
    content: Content,
    /// How many values it holds once its aliases are expanded.
    weight: usize,
    /// How many levels of lists and maps it has once its aliases are expanded.
    height: usize,
}

enum Content {
    /// With the text as it was written, which is what a key stands for.
    Scalar(Json, String),
    List(Vec<Rc<Node>>),
    Map(IndexMap<String, Rc<Node>>),
}

impl Node {
    fn new(position: Position, content: Content) -> Self {
        let (texts, children): (Vec<_>, Vec<_>) = match &content {
            Content::Scalar(_, text) => (vec![text], Vec::new()),
            Content::List(items) => (Vec::new(), items.iter().collect()),
            Content::Map(entries) => entries.iter().unzip(),
        };
        let bytes: usize = texts.iter().map(|text| text.len()).sum();
        let inner: usize = children.iter().map(|child| child.weight).sum();
        let height = children.iter().map(|child| child.height).max();
        Self {
            position,
            weight: 1 + bytes / BYTES_PER_VALUE + inner,
            height: height.unwrap_or(0) + usize::from(!matches!(content, Content::Scalar(..))),
            content,
        }
    }

    pub fn child(&self, segment: &str) -> Option<&Self> {
        let child = match &self.content {
            Content::Scalar(..) => None,
            Content::List(items) => items.get(segment.parse::<usize>().ok()?),
            Content::Map(entries) => entries.get(segment),
        };
        child.map(Rc::as_ref)
    }

    pub fn to_json(&self) -> Json {
        match &self.content {
            Content::Scalar(value, _) => value.clone(),
            Content::List(items) => Json::Array(items.iter().map(|item| item.to_json()).collect()),
            Content::Map(entries) => {
                Json::object(entries.iter().map(|(key, value)| (key, value.to_json())))
            }
        }
    }
}

/// The documents in `text`, without the empty ones that a stray `---` makes.
pub(super) fn parse(text: &str) -> Result<Vec<Rc<Node>>> {
    // Another crate in the build may have turned on the feature that reports comments.
    let options = granit_parser::options! { emit_comments: false };
    let mut loader = Loader {
        text,
        parser: Parser::new_from_str_with_options(text, options),
        anchors: HashMap::new(),
        expanded: 0,
    };
    let mut documents = Vec::new();
    loop {
        match loader.next()? {
            (Event::StreamEnd { .. }, _) => return Ok(documents),
            (
                Event::StreamStart { .. } | Event::DocumentStart { .. } | Event::DocumentEnd { .. },
                _,
            ) => {}
            (event, position) => {
                let node = loader.node(event, position, 0)?;
                if !matches!(&node.content, Content::Scalar(Json::Null, text) if text.is_empty() || text == "~")
                {
                    documents.push(node);
                }
            }
        }
    }
}

struct Loader<'a> {
    text: &'a str,
    parser: Parser<'a, StrInput<'a>>,
    anchors: HashMap<usize, Rc<Node>>,
    /// The weight of all aliases so far.
    expanded: usize,
}

impl<'a> Loader<'a> {
    fn next(&mut self) -> Result<(Event<'a>, Position)> {
        let position = |marker: &Marker| (marker.line(), marker.col() + 1);
        match self.parser.next_event() {
            Some(Ok((event, span))) => Ok((event, position(&span.start))),
            Some(Err(error)) => {
                let (line, column) = position(error.marker());
                let cause = format!("bad YAML: {}{}", error.info(), hint(self.text, line));
                Err(Error::new(cause).at((line, column)))
            }
            None => Err(Error::new("bad YAML: it ends too soon")),
        }
    }

    /// The node that starts with `event`, inside `depth` lists and maps.
    fn node(&mut self, event: Event<'a>, position: Position, depth: usize) -> Result<Rc<Node>> {
        let refuse = |cause: String| Error::new(cause).at(position);
        let (anchor, content) = match event {
            Event::Alias { anchor_id, .. } => return self.alias(anchor_id, depth).map_err(refuse),
            Event::Scalar {
                value: text,
                style,
                anchor_id: anchor,
                tag,
                ..
            } => {
                let value = scalar(&text, style, tag.as_deref()).map_err(refuse)?;
                (anchor, Content::Scalar(value, text.into_owned()))
            }
            _ if depth == limits::DEPTH => return Err(refuse(super::too_deep())),
            Event::SequenceStart {
                anchor_id: anchor,
                tag,
                ..
            } => {
                expect_tag(tag.as_deref(), "seq").map_err(refuse)?;
                (anchor, self.list(depth + 1)?)
            }
            Event::MappingStart {
                anchor_id: anchor,
                tag,
                ..
            } => {
                expect_tag(tag.as_deref(), "map").map_err(refuse)?;
                (anchor, self.map(depth + 1)?)
            }
            _ => return Err(refuse("bad YAML: expected a value".into())),
        };
        let node = Rc::new(Node::new(position, content));
        // The parser numbers anchors from 1.
        if anchor != 0 {
            self.anchors.insert(anchor, Rc::clone(&node));
        }
        Ok(node)
    }

    fn alias(&mut self, anchor: usize, depth: usize) -> std::result::Result<Rc<Node>, String> {
        let node = self.anchors.get(&anchor).ok_or(
            "this alias lies inside its own anchor, so it would never end; use `$ref` for a cycle",
        )?;
        self.expanded += node.weight;
        if self.expanded > limits::ALIASED_VALUES {
            return Err(format!(
                "the aliases expand to more than the limit of {} values",
                limits::ALIASED_VALUES
            ));
        }
        if depth + node.height > limits::DEPTH {
            return Err(super::too_deep());
        }
        Ok(Rc::clone(node))
    }

    fn list(&mut self, depth: usize) -> Result<Content> {
        let mut items = Vec::new();
        loop {
            match self.next()? {
                (Event::SequenceEnd { .. }, _) => return Ok(Content::List(items)),
                (event, position) => items.push(self.node(event, position, depth)?),
            }
        }
    }

    fn map(&mut self, depth: usize) -> Result<Content> {
        let (mut entries, mut written) = (IndexMap::new(), HashSet::new());
        loop {
            let (event, position) = self.next()?;
            let refuse = |cause: &str| Error::new(cause).at(position);
            let is_merge = match &event {
                Event::MappingEnd { .. } => return Ok(Content::Map(entries)),
                Event::Scalar {
                    value,
                    style: ScalarStyle::Plain { .. },
                    tag: None,
                    ..
                } => value == "<<",
                _ => false,
            };
            let key = self.node(event, position, depth)?;
            let Content::Scalar(_, key) = &key.content else {
                return Err(refuse(
                    "a list or a map cannot be a key in JSON; if this is text, put it in quotes",
                ));
            };
            // Lines that were indented with these would silently land in the wrong map.
            if key.starts_with(NO_BREAK_SPACE) {
                return Err(refuse(
                    "this line is indented with no-break spaces; use plain ones",
                ));
            }
            let (event, start) = self.next()?;
            let value = self.node(event, start, depth)?;
            if is_merge {
                merge(&mut entries, &value)
                    .ok_or_else(|| refuse("`<<` takes a map, or a list of maps"))?;
            } else if written.insert(key.clone()) {
                entries.insert(key.clone(), value);
            } else {
                return Err(refuse(&format!("the key {key:?} is repeated")));
            }
        }
    }
}

/// The likely cause of an error on `line`, for text that was pasted from a web page.
fn hint(text: &str, line: usize) -> &'static str {
    // The parser may notice only on the next line.
    let mut near = text.lines().take(line).skip(line.saturating_sub(2));
    if near.clone().any(|line| line.starts_with("```")) {
        "; remove the Markdown fence"
    } else if near.any(|line| line.contains(NO_BREAK_SPACE)) {
        "; there is a no-break space on this line or the one before, where YAML needs a plain one"
    } else {
        ""
    }
}

/// Applies the merge key `<<`. A key that the map has already keeps its value.
fn merge(entries: &mut IndexMap<String, Rc<Node>>, value: &Rc<Node>) -> Option<()> {
    let sources = match &value.content {
        Content::List(items) => items,
        _ => std::slice::from_ref(value),
    };
    for source in sources {
        let Content::Map(more) = &source.content else {
            return None;
        };
        for (key, node) in more {
            entries
                .entry(key.clone())
                .or_insert_with(|| Rc::clone(node));
        }
    }
    Some(())
}
