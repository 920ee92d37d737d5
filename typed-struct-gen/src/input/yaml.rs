//! YAML 1.2 to JSON, with the position of each value.
//!
//! The parser gives events. An alias shares its anchor's node, so the size that the aliases expand
//! to is known, and refused if need be, before anything is copied.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use granit_parser::{Event, Marker, Parser, ScalarStyle, StrInput, Tag};
use indexmap::IndexMap;
use serde_json::Number;

use crate::error::{Error, Result};
use crate::json::Json;
use crate::limits;

/// Text counts as one more value for each this many bytes.
const BYTES_PER_VALUE: usize = 64;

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
                Err(Error::new(format!("bad YAML: {}", error.info())).at(position(error.marker())))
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

fn expect_tag(tag: Option<&Tag>, expected: &str) -> std::result::Result<(), String> {
    match tag {
        Some(tag) if !tag.is_yaml_core_schema_tag(expected) => Err(bad_tag(tag)),
        _ => Ok(()),
    }
}

fn bad_tag(tag: &Tag) -> String {
    format!("the tag `{}` gives this value no JSON form", tag.original())
}

fn scalar(text: &str, style: ScalarStyle, tag: Option<&Tag>) -> std::result::Result<Json, String> {
    let Some(tag) = tag else {
        return match style {
            ScalarStyle::Plain { .. } => plain(text),
            _ => Ok(Json::text(text)),
        };
    };
    let name = tag
        .suffix_in_namespace("tag:yaml.org,2002:")
        .unwrap_or_default();
    match (&*name, plain(text)) {
        ("str" | "timestamp" | "binary", _) => Ok(Json::text(text)),
        ("null", Ok(value @ Json::Null))
        | ("bool", Ok(value @ Json::Bool(_)))
        | ("int", Ok(value @ Json::Number(_))) => Ok(value),
        ("float", Ok(value @ Json::Number(_))) => float(value.as_f64().unwrap_or_default(), text),
        _ => Err(bad_tag(tag)),
    }
}

/// Text without quotes, by YAML 1.2's core schema: `yes`, `off` and dates are strings.
fn plain(text: &str) -> std::result::Result<Json, String> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let in_radix = |prefix, radix| {
        let digits = text.strip_prefix(prefix)?;
        u64::from_str_radix(digits, radix)
            .ok()
            .filter(|_| !digits.starts_with('+'))
    };
    let whole = text.parse::<i128>().ok().or_else(|| {
        in_radix("0x", 16)
            .or_else(|| in_radix("0o", 8))
            .map(Into::into)
    });
    // YAML 1.1 reads `012` as ten and 1.2 as twelve, but its author mostly means a code.
    let is_code = unsigned.len() > 1
        && unsigned.starts_with('0')
        && unsigned.bytes().all(|byte| byte.is_ascii_digit());
    let is_numeral = unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    match text {
        "" | "~" | "null" | "Null" | "NULL" => Ok(Json::Null),
        "true" | "True" | "TRUE" => Ok(Json::Bool(true)),
        "false" | "False" | "FALSE" => Ok(Json::Bool(false)),
        _ if matches!(
            unsigned,
            ".inf" | ".Inf" | ".INF" | ".nan" | ".NaN" | ".NAN"
        ) =>
        {
            float(f64::NAN, text)
        }
        _ if is_code || !is_numeral => Ok(Json::text(text)),
        _ => match (whole.and_then(Number::from_i128), text.parse()) {
            (Some(number), _) => Ok(Json::Number(number)),
            (None, Ok(number)) => float(number, text),
            (None, Err(_)) => Ok(Json::text(text)),
        },
    }
}

fn float(number: f64, text: &str) -> std::result::Result<Json, String> {
    Number::from_f64(number)
        .map(Json::Number)
        .ok_or_else(|| format!("JSON has no number `{text}`; if this is text, put it in quotes"))
}
