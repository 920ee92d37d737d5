//! Finds clauses that no value of a type can fail, so that they cost no check.

use super::properties::Properties;
use crate::json::Json;
use crate::schema::graph::{Clause, Graph, Keyword, NodeId};
use crate::schema::kinds::Kinds;

/// Patterns that all text matches.
pub(super) const MATCH_ALL: [&str; 8] =
    ["", ".*", "^.*", ".*$", "^", "$", r"[\s\S]*", r"^[\s\S]*$"];

/// A proof that takes more subschemas than this is given up, which also ends cycles.
const MAX_VISITS: usize = 500;

/// What the Rust type ensures of a value.
#[derive(Clone, Copy)]
pub(super) struct Known<'a> {
    pub kinds: Kinds,
    /// For a struct, what its fields ensure.
    pub properties: Option<&'a Properties>,
}

impl<'a> Known<'a> {
    pub fn of(kinds: Kinds) -> Self {
        Self {
            kinds,
            properties: None,
        }
    }

    pub fn of_struct(properties: &'a Properties) -> Self {
        Self {
            kinds: Kinds::OBJECT,
            properties: Some(properties),
        }
    }

    fn has_all(self, keys: &Json) -> bool {
        let has = |key| {
            self.properties
                .is_some_and(|own| own.required.contains(key))
        };
        keys.items().iter().filter_map(Json::as_str).all(has)
    }

    /// The subschemas that the value of `key` has passed.
    fn passed(self, key: &str) -> &'a [NodeId] {
        self.properties
            .and_then(|own| own.declared.get(key))
            .map_or(&[], Vec::as_slice)
    }
}

impl Graph {
    pub(super) fn cannot_fail(&self, clause: Clause, known: Known) -> bool {
        Proof {
            graph: self,
            visits: 0,
        }
        .clause(clause, known)
    }

    /// Whether the subschemas are all written alike, apart from their annotations.
    pub(super) fn are_alike(&self, ids: &[NodeId]) -> bool {
        ids.iter().all(|&id| {
            Proof {
                graph: self,
                visits: 0,
            }
            .alike(ids[0], id)
        })
    }
}

struct Proof<'a> {
    graph: &'a Graph,
    visits: usize,
}

impl Proof<'_> {
    fn alike(&mut self, a: NodeId, b: NodeId) -> bool {
        self.visits += 1;
        let resolved = |id| {
            let asks_more = |&id: &NodeId| {
                let node = &self.graph.nodes[id];
                node.kinds != Kinds::ALL || !node.keywords.keys().eq(&["$ref"])
            };
            self.graph.reference_chain(id).find(asks_more).unwrap_or(id)
        };
        let (a, b) = (resolved(a), resolved(b));
        if a == b || self.visits > MAX_VISITS {
            return a == b;
        }
        let (ours, theirs) = (&self.graph.nodes[a], &self.graph.nodes[b]);
        let same_value =
            |(keyword, value): (&&str, &Keyword)| match (value, theirs.keywords.get(keyword)) {
                (Keyword::Plain(a), Some(Keyword::Plain(b))) => a == b,
                (Keyword::One(a), Some(Keyword::One(b))) => self.alike(*a, *b),
                (Keyword::List(a), Some(Keyword::List(b))) => {
                    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| self.alike(*a, *b))
                }
                (Keyword::Map(a), Some(Keyword::Map(b))) => {
                    a.len() == b.len()
                        && a.iter()
                            .all(|(key, a)| b.get(key).is_some_and(|b| self.alike(*a, *b)))
                }
                _ => false,
            };
        ours.kinds == theirs.kinds
            && ours.keywords.len() == theirs.keywords.len()
            && ours.keywords.iter().all(same_value)
    }

    fn node(&mut self, id: NodeId, known: Known) -> bool {
        if self.graph.reach[id].must.contains(known.kinds) {
            return true;
        }
        self.visits += 1;
        let node = &self.graph.nodes[id];
        let mut clauses = node
            .keywords
            .keys()
            .map(|&keyword| Clause { node: id, keyword });
        self.visits <= MAX_VISITS
            && node.kinds.contains(known.kinds)
            && clauses.all(|clause| self.clause(clause, known))
    }

    fn clause(&mut self, clause: Clause, known: Known) -> bool {
        let graph = self.graph;
        if graph.clause_reach(clause).must.contains(known.kinds) {
            return true;
        }
        let (node, value) = (&graph.nodes[clause.node], graph.plain(clause));
        let mut all = |keyword, known| {
            node.children(keyword)
                .into_iter()
                .all(|id| self.node(id, known))
        };
        match clause.keyword {
            "$ref" | "extends" | "allOf" | "dependentSchemas" => all(clause.keyword, known),
            "if" => all("then", known) && all("else", known),
            "propertyNames" => all(clause.keyword, Known::of(Kinds::STRING)),
            "properties" => node.entries("properties").all(|(key, id)| {
                known
                    .passed(key)
                    .iter()
                    .any(|&passed| self.alike(passed, id))
                    || self.node(id, Known::of(Kinds::ALL))
            }),
            "patternProperties"
            | "additionalProperties"
            | "unevaluatedProperties"
            | "prefixItems"
            | "items"
            | "unevaluatedItems" => all(clause.keyword, Known::of(Kinds::ALL)),
            "anyOf" => graph
                .children(clause)
                .into_iter()
                .any(|id| self.node(id, known)),
            "required" => known.has_all(value),
            "dependentRequired" => value.entries().all(|(_, keys)| known.has_all(keys)),
            "minLength" | "minItems" => value.as_integer() == Some(0),
            "minProperties" => value.as_integer().is_some_and(|least| {
                least <= known.properties.map_or(0, |own| own.required.len()) as i128
            }),
            "multipleOf" => !known.kinds.meets(Kinds::FRACTION) && value.as_integer() == Some(1),
            "pattern" => value
                .as_str()
                .is_some_and(|pattern| MATCH_ALL.contains(&pattern)),
            "enum" if known.kinds == Kinds::BOOL => [true, false]
                .iter()
                .all(|&flag| value.items().contains(&Json::Bool(flag))),
            _ => false,
        }
    }
}
