//! All subschemas of all files, with references resolved and every draft spelt as 2020-12.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use super::kinds::Kinds;
use crate::error::{Error, Warning};
use crate::input::Text;
use crate::json::{self, Json};
use crate::names::Name;

pub(super) type NodeId = usize;

/// The keywords whose subschemas all apply to the value itself.
pub(super) const CONJUNCTIONS: [&str; 3] = ["$ref", "extends", "allOf"];

/// Our own keyword for a reference to a standard meta-schema, which the validator has built in.
pub(super) const META_SCHEMA: &str = "metaSchema";

/// Our own keyword for an OpenAPI `format` such as `int32`, which bounds an integer.
pub(super) const INTEGER_FORMAT: &str = "integerFormat";

/// A value in an input file.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Place {
    pub text: usize,
    pub pointer: String,
}

#[derive(Default)]
pub(super) struct Graph {
    pub nodes: Vec<Rc<Node>>,
    /// For each node, what is known about whole kinds of value.
    pub reach: Vec<Reach>,
    /// The reach of each clause that lists values or branches. Those lists may be long, and are
    /// asked about at every reference to them.
    pub list_reach: HashMap<Clause, Reach>,
    /// The answers of `only_branch` for choices, kept for the same reason.
    pub only_branches: RefCell<HashMap<(Clause, Kinds), Option<NodeId>>>,
    pub texts: Vec<Text>,
    /// The root of each file that the user named, or each inline body of an OpenAPI document.
    pub documents: IndexSet<NodeId>,
    /// OpenAPI's component schemas. Each gets a type, used or not.
    pub components: IndexSet<NodeId>,
    /// The names of OpenAPI's inline bodies.
    pub bodies: HashMap<NodeId, Name>,
    /// Subschemas with a name of their own: definitions, and the roots of files.
    pub names: IndexMap<NodeId, String>,
    /// Subschemas that a reference leads to.
    pub targets: IndexSet<NodeId>,
    warnings: IndexSet<(Place, String)>,
    /// The causes that are given for one place only.
    said_once: HashSet<String>,
}

#[derive(Clone)]
pub(super) struct Node {
    pub place: Place,
    /// What `type` allows.
    pub kinds: Kinds,
    /// The keywords that constrain, apart from `type`.
    pub keywords: IndexMap<&'static str, Keyword>,
    pub title: Option<String>,
    pub description: Option<String>,
    pub default: Option<Json>,
    pub record_name: Option<String>,
    pub is_abstract: bool,
    pub is_deprecated: bool,
    /// What a `type` beside `$ref` allows, in a draft that ignores it.
    pub ignored_kinds: Option<Kinds>,
    pub is_nullable: bool,
    pub is_read_only: bool,
    pub is_write_only: bool,
    pub discriminator: Option<Discriminator>,
    /// Whether this node was made to demand a discriminator's tag of one branch.
    pub is_variant: bool,
}

#[derive(Clone)]
pub(super) struct Discriminator {
    pub property: String,
    /// The schema for each value of the property that the document maps.
    pub mapping: Vec<(String, NodeId)>,
}

#[derive(Clone)]
pub(super) enum Keyword {
    Plain(Json),
    One(NodeId),
    List(Vec<NodeId>),
    Map(IndexMap<String, NodeId>),
}

/// One keyword of one subschema.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Clause {
    pub node: NodeId,
    pub keyword: &'static str,
}

#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// No value outside these kinds passes.
    pub may: Kinds,
    /// Every value of these kinds passes.
    pub must: Kinds,
}

impl Place {
    pub fn root(text: usize) -> Self {
        Self {
            text,
            pointer: String::new(),
        }
    }

    pub fn child(&self, segment: &str) -> Self {
        Self {
            text: self.text,
            pointer: json::extend_pointer(&self.pointer, segment),
        }
    }
}

impl Graph {
    /// Adds a node that is yet to be measured.
    pub fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(Rc::new(node));
        self.nodes.len() - 1
    }

    pub fn node_mut(&mut self, id: NodeId) -> &mut Node {
        Rc::make_mut(&mut self.nodes[id])
    }

    /// Forgets all nodes but the first `count`.
    pub fn truncate(&mut self, count: usize) {
        for (node, forgotten) in (count..).zip(self.nodes.drain(count..)) {
            for &keyword in forgotten.keywords.keys() {
                self.list_reach.remove(&Clause { node, keyword });
            }
        }
        self.reach.truncate(count);
    }

    pub fn error(&self, place: &Place, cause: impl AsRef<str>) -> Error {
        self.texts[place.text].error(&place.pointer, cause.as_ref())
    }

    pub fn warn(&mut self, place: Place, cause: impl Into<String>) {
        self.warnings.insert((place, cause.into()));
    }

    /// Warns unless the same was said of another place.
    pub fn warn_once(&mut self, place: &Place, cause: String) {
        if self.said_once.insert(cause.clone()) {
            self.warn(place.clone(), cause);
        }
    }

    pub fn into_warnings(self) -> Vec<Warning> {
        // Nobody reads a flood of warnings, so it is cut short.
        const SHOWN: usize = 100;
        let shown = self
            .warnings
            .iter()
            .take(SHOWN)
            .map(|(place, cause)| self.error(place, cause));
        let hidden = self.warnings.len().saturating_sub(SHOWN);
        let rest = (hidden > 0).then(|| Error::new(format!("and {hidden} more warnings")));
        shown.chain(rest).map(Warning).collect()
    }

    pub fn plain(&self, clause: Clause) -> &Json {
        self.nodes[clause.node]
            .plain(clause.keyword)
            .unwrap_or(&Json::Null)
    }

    pub fn children(&self, clause: Clause) -> Vec<NodeId> {
        self.nodes[clause.node].children(clause.keyword)
    }

    /// `nodes` and all that they take in by `$ref`, `extends` and `allOf`, nearest first.
    pub fn with_conjuncts(&self, nodes: &[NodeId]) -> IndexSet<NodeId> {
        let mut found: IndexSet<_> = nodes.iter().copied().collect();
        let mut next = 0;
        while let Some(&id) = found.get_index(next) {
            found.extend(
                CONJUNCTIONS
                    .iter()
                    .flat_map(|keyword| self.nodes[id].children(keyword)),
            );
            next += 1;
        }
        found
    }

    /// `id`, and what it stands for as long as there is just one such subschema.
    pub fn reference_chain(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&id| {
            let node = &self.nodes[id];
            match *[node.children("$ref"), node.children("allOf")].concat() {
                [only] => Some(only),
                [] => self.without_null(id),
                _ => None,
            }
        })
    }

    /// The other branch, if `id` is nothing but a choice between that and null.
    pub fn without_null(&self, id: NodeId) -> Option<NodeId> {
        let keywords = &self.nodes[id].keywords;
        let (&("anyOf" | "oneOf"), Keyword::List(branches)) =
            keywords.first().filter(|_| keywords.len() == 1)?
        else {
            return None;
        };
        let is_null = |id: NodeId| self.nodes[id].kinds == Kinds::NULL;
        match **branches {
            [other, null] | [null, other] if is_null(null) => Some(other),
            _ => None,
        }
    }
}

impl Node {
    pub fn new(place: Place) -> Self {
        Self {
            place,
            kinds: Kinds::ALL,
            keywords: IndexMap::new(),
            title: None,
            description: None,
            default: None,
            record_name: None,
            is_abstract: false,
            is_deprecated: false,
            ignored_kinds: None,
            is_nullable: false,
            is_read_only: false,
            is_write_only: false,
            discriminator: None,
            is_variant: false,
        }
    }

    pub fn plain(&self, keyword: &str) -> Option<&Json> {
        if let Keyword::Plain(value) = self.keywords.get(keyword)? {
            Some(value)
        } else {
            None
        }
    }

    pub fn child(&self, keyword: &str) -> Option<NodeId> {
        if let Keyword::One(id) = self.keywords.get(keyword)? {
            Some(*id)
        } else {
            None
        }
    }

    pub fn children(&self, keyword: &str) -> Vec<NodeId> {
        match self.keywords.get(keyword) {
            Some(Keyword::One(id)) => vec![*id],
            Some(Keyword::List(ids)) => ids.clone(),
            Some(Keyword::Map(ids)) => ids.values().copied().collect(),
            Some(Keyword::Plain(_)) | None => Vec::new(),
        }
    }

    pub fn map(&self, keyword: &str) -> Option<&IndexMap<String, NodeId>> {
        if let Keyword::Map(ids) = self.keywords.get(keyword)? {
            Some(ids)
        } else {
            None
        }
    }

    pub fn entries(&self, keyword: &str) -> impl Iterator<Item = (&String, NodeId)> + use<'_> {
        self.map(keyword)
            .into_iter()
            .flatten()
            .map(|(key, id)| (key, *id))
    }

    /// The values that `enum` or `const` lists.
    pub fn values(&self, keyword: &str) -> Option<&[Json]> {
        match keyword {
            "enum" => self.plain(keyword).map(Json::items),
            "const" => self.plain(keyword).map(std::slice::from_ref),
            _ => None,
        }
    }

    /// The subschemas that are applied to the value itself rather than to a part of it.
    pub fn in_place(&self) -> Vec<NodeId> {
        let others = [
            "anyOf",
            "oneOf",
            "not",
            "if",
            "then",
            "else",
            "dependentSchemas",
        ];
        CONJUNCTIONS
            .iter()
            .chain(&others)
            .flat_map(|keyword| self.children(keyword))
            .collect()
    }

    /// Whether this is `true` or `{}`.
    pub fn is_blank(&self) -> bool {
        self.kinds == Kinds::ALL && self.keywords.is_empty()
    }
}
