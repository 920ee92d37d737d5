//! Walks from a subschema to all that it leads to, and gives each a node.

use std::collections::{BTreeMap, VecDeque};
use std::path::Path;
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use super::documents::{Documents, Resolved};
use super::keywords::Keywords;
use super::locate::Locator;
use super::openapi;
use crate::error::{Error, Result};
use crate::input::{self, Source};
use crate::json::{self, Json};
use crate::limits;
use crate::names::is_short_title;
use crate::schema::Options;
use crate::schema::graph::{Graph, Keyword, Node, NodeId, Place};

/// The outermost dynamic anchor of each name on the way to a subschema. A subschema gets a node
/// for each scope, which settles `$dynamicRef` when generating.
pub(super) type Scope = Rc<BTreeMap<String, Place>>;

#[derive(Default)]
pub(super) struct Reader {
    pub graph: Graph,
    pub documents: Documents,
    ignore_formats: bool,
    /// In the order of the nodes.
    ids: IndexMap<(Place, Scope), NodeId>,
    pending: VecDeque<(NodeId, Scope)>,
    /// References between schemas that led nowhere, each with the node that stands in for its target.
    unresolved: Vec<(Reference, NodeId)>,
    /// An error for each thing that is missing, at the first reference to it.
    missing: IndexMap<String, Error>,
}

#[derive(Clone)]
struct Reference {
    from: Place,
    text: String,
    is_dynamic: bool,
    scope: Scope,
}

impl Reader {
    pub fn new(options: &Options) -> Result<Self> {
        Ok(Self {
            documents: Documents::new(Locator::new(&options.resolve)?),
            ignore_formats: options.ignore_formats,
            ..Self::default()
        })
    }

    /// Loads the inputs. They all come first, since one may refer to the `$id` of another.
    pub fn load(&mut self, sources: &[Source]) -> Result<IndexSet<usize>> {
        let mut texts = IndexSet::new();
        input::read_each(sources, |text| {
            texts.insert(self.documents.add_input(text, &mut self.graph)?);
            Ok(())
        })?;
        Ok(texts)
    }

    /// Reads the subschema at `place` and all it leads to. A missing reference is no error yet.
    pub fn read(&mut self, place: Place) -> Result<NodeId> {
        let id = self.node(place, &Scope::default());
        self.drain().map(|()| id)
    }

    /// Ends a series of reads: reports every missing reference, and readies the new nodes for lowering.
    pub fn settle(&mut self) -> Result<()> {
        self.retry_unresolved()?;
        for (reference, _) in std::mem::take(&mut self.unresolved) {
            self.locate(&reference.from, &reference.text)?;
        }
        Error::collect(std::mem::take(&mut self.missing).into_values())?;
        let new = self.graph.reach.len()..self.graph.nodes.len();
        openapi::rewrite_keywords(&mut self.graph, new);
        self.graph.measure()
    }

    /// A file that was loaded since may hold the `$id` that an earlier reference missed.
    pub fn retry_unresolved(&mut self) -> Result<()> {
        let mut files = 0;
        while !self.unresolved.is_empty() && files != self.documents.count() {
            files = self.documents.count();
            for (reference, stand_in) in std::mem::take(&mut self.unresolved) {
                match self.follow(&reference)? {
                    Some(id) => drop(
                        self.graph
                            .node_mut(stand_in)
                            .keywords
                            .insert("$ref", Keyword::List(vec![id])),
                    ),
                    None => self.unresolved.push((reference, stand_in)),
                }
            }
            self.drain()?;
        }
        Ok(())
    }

    /// The stand-in and the text of each reference that led nowhere, if there are some and they
    /// all point into their own file.
    pub fn dangling(&self) -> Option<Vec<(NodeId, String)>> {
        let inside = |(reference, stand_in): &(Reference, NodeId)| {
            reference
                .text
                .starts_with('#')
                .then(|| (*stand_in, reference.text.clone()))
        };
        let all: Vec<_> = self.unresolved.iter().map(inside).collect::<Option<_>>()?;
        (!all.is_empty() && self.missing.is_empty()).then_some(all)
    }

    pub fn forget_unresolved(&mut self) {
        self.unresolved.clear();
    }

    /// Reads and settles one more subschema, or else leaves the graph as it was.
    pub fn read_or_forget(&mut self, place: Place) -> Result<NodeId> {
        let graph = &self.graph;
        let (known, names, targets) = (graph.nodes.len(), graph.names.len(), graph.targets.len());
        let outcome = self.read(place).and_then(|id| self.settle().map(|()| id));
        if outcome.is_err() {
            self.pending.clear();
            self.forget_unresolved();
            while self.ids.pop_if(|_, id| *id >= known).is_some() {}
            self.graph.truncate(known);
            self.graph.names.truncate(names);
            self.graph.targets.truncate(targets);
        }
        outcome
    }

    /// Where a reference leads. If it leads nowhere, [`settle`](Self::settle) reports it.
    pub fn locate(&mut self, from: &Place, reference: &str) -> Result<Option<Place>> {
        match self.documents.resolve(from, reference, &mut self.graph)? {
            Resolved::To(place) => Ok(Some(place)),
            Resolved::Missing { target, cause } => {
                self.missing
                    .entry(target)
                    .or_insert_with(|| self.graph.error(from, cause));
                Ok(None)
            }
        }
    }

    fn follow(&mut self, reference: &Reference) -> Result<Option<NodeId>> {
        let resolved = self
            .documents
            .resolve(&reference.from, &reference.text, &mut self.graph)?;
        let Resolved::To(mut target) = resolved else {
            return Ok(None);
        };
        let anchor = reference
            .text
            .split_once('#')
            .map_or("", |(_, anchor)| anchor);
        if reference.is_dynamic
            && self.documents.resource(&target).dynamic_anchors.get(anchor) == Some(&target)
        {
            target = reference.scope.get(anchor).cloned().unwrap_or(target);
        }
        Ok(Some(self.target(target, &reference.scope)))
    }

    /// The node for a subschema that is referred to.
    fn target(&mut self, place: Place, scope: &Scope) -> NodeId {
        let name = definition_name(&place.pointer);
        let id = self.node(place, scope);
        self.graph.targets.insert(id);
        if let Some(name) = name {
            self.graph.names.entry(id).or_insert(name);
        }
        id
    }

    fn drain(&mut self) -> Result<()> {
        while let Some((id, scope)) = self.pending.pop_front() {
            let place = self.graph.nodes[id].place.clone();
            if self.graph.nodes.len() > limits::SUBSCHEMAS {
                let cause = format!(
                    "there are more than the limit of {} subschemas",
                    limits::SUBSCHEMAS
                );
                return Err(self.graph.error(&place, cause));
            }
            let json = self.documents.json(place.text);
            let schema = json.pointer(&place.pointer).unwrap_or(&Json::Null);
            let keywords = Keywords {
                dialect: self.documents.resource(&place).dialect,
                ignore_formats: self.ignore_formats,
                node: Node::new(place.clone()),
                links: &mut Walk {
                    reader: self,
                    scope,
                },
            };
            let node = keywords.read(schema)?;
            let name = node
                .record_name
                .clone()
                .or_else(|| place.pointer.is_empty().then(|| self.document_name(&node)));
            self.graph.names.extend(name.map(|name| (id, name)));
            self.graph.nodes[id] = Rc::new(node);
        }
        Ok(())
    }

    fn node(&mut self, place: Place, outer: &Scope) -> NodeId {
        let mut scope = Rc::clone(outer);
        for (name, anchor) in &self.documents.resource(&place).dynamic_anchors {
            if !scope.contains_key(name) {
                Rc::make_mut(&mut scope).insert(name.clone(), anchor.clone());
            }
        }
        *self
            .ids
            .entry((place, scope))
            .or_insert_with_key(|(place, scope)| {
                self.pending
                    .push_back((self.graph.nodes.len(), Rc::clone(scope)));
                self.graph.push(Node::new(place.clone()))
            })
    }

    /// The file's name, or its title where the name says nothing.
    fn document_name(&self, node: &Node) -> String {
        let file = self.graph.texts[node.place.text]
            .path
            .as_deref()
            .and_then(Path::file_stem);
        let stem = file.map(|stem| stem.to_string_lossy()).unwrap_or_default();
        let stem = ["schema", ".", "-", "_"]
            .iter()
            .fold(&*stem, |stem, ending| stem.trim_end_matches(ending));
        let title = node.title.as_deref().filter(|title| is_short_title(title));
        Some(stem)
            .filter(|stem| !stem.is_empty())
            .or(title)
            .unwrap_or("Root")
            .to_owned()
    }
}

struct Walk<'a> {
    reader: &'a mut Reader,
    scope: Scope,
}

impl super::keywords::Links for Walk<'_> {
    fn graph(&mut self) -> &mut Graph {
        &mut self.reader.graph
    }

    fn subschema(&mut self, place: Place) -> NodeId {
        self.reader.node(place, &self.scope)
    }

    fn reference(&mut self, from: &Place, reference: &str, dynamic: bool) -> Result<NodeId> {
        let reference = Reference {
            from: from.clone(),
            text: reference.to_owned(),
            is_dynamic: dynamic,
            scope: Rc::clone(&self.scope),
        };
        Ok(self.reader.follow(&reference)?.unwrap_or_else(|| {
            let stand_in = self.reader.graph.push(Node::new(from.clone()));
            self.reader.unresolved.push((reference, stand_in));
            stand_in
        }))
    }

    fn component(&mut self, from: &Place, name: &str) -> Option<NodeId> {
        let place = self.reader.documents.component(from.text, name)?;
        Some(self.reader.target(place, &self.scope))
    }
}

/// The last segment of a pointer, where the schema's author chose it to name a subschema.
fn definition_name(pointer: &str) -> Option<String> {
    const NO_NAMES: [&str; 8] = [
        "additionalProperties",
        "additionalItems",
        "items",
        "not",
        "if",
        "then",
        "else",
        "schema",
    ];
    let mut segments: Vec<_> = json::segments(pointer).collect();
    let name = segments.pop()?;
    match segments.last().map(String::as_str) {
        Some("$defs" | "definitions" | "schemas") => Some(name),
        Some("properties" | "patternProperties") => None,
        _ => {
            Some(name).filter(|name| name.parse::<usize>().is_err() && !NO_NAMES.contains(&&**name))
        }
    }
}
