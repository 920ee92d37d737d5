//! Parts of the graph back to JSON Schema 2020-12, for checks at run time.

use std::collections::{HashMap, HashSet};

use indexmap::{IndexMap, IndexSet};

use super::graph::{CONJUNCTIONS, Clause, Graph, INTEGER_FORMAT, Keyword, META_SCHEMA, NodeId};
use super::kinds::Kinds;
use crate::json::{self, Json, Object};
use crate::model::{Integer, definitions_used};
use crate::names::{Taken, snake};

/// A reference to at most this many subschemas and listed values is written out in place.
const INLINE_WEIGHT: usize = 12;

#[derive(Default)]
pub(super) struct Exporter {
    pub definitions: IndexMap<String, Json>,
    names: HashMap<NodeId, String>,
    taken: Taken,
    /// Nodes that have a name, but are not yet among the definitions.
    pending: Vec<NodeId>,
}

impl Exporter {
    /// A schema for the values of `kinds` that pass all `clauses`.
    pub fn clauses(&mut self, graph: &Graph, kinds: Kinds, clauses: &[Clause]) -> Json {
        let mut parts = vec![type_keyword(kinds)];
        let all: HashSet<_> = clauses.iter().collect();
        for &clause in clauses {
            let has = |keyword| all.contains(&Clause { keyword, ..clause });
            match clause.keyword {
                "patternProperties" if has("additionalProperties") => {}
                "prefixItems" if has("items") => {}
                _ => parts.push(self.clause(graph, clause, has)),
            }
        }
        while let Some(id) = self.pending.pop() {
            let schema = self.node(graph, id);
            self.definitions.insert(self.names[&id].clone(), schema);
        }
        all_of(parts)
    }

    /// `schema` with the definitions that it needs.
    pub fn standalone(&self, schema: Json) -> Json {
        let used = definitions_used([&schema], &self.definitions);
        if used.is_empty() {
            return schema;
        }
        let definitions = used
            .into_iter()
            .map(|name| (name, self.definitions[name].clone()));
        Json::object([
            ("$defs", Json::object(definitions)),
            ("allOf", Json::Array(vec![schema.clone()])),
        ])
    }

    /// A keyword, with those beside it on which its meaning rests. Those that are not wanted for
    /// their own sake are left blank.
    fn clause(
        &mut self,
        graph: &Graph,
        clause: Clause,
        is_wanted: impl Fn(&'static str) -> bool,
    ) -> Json {
        let node = &graph.nodes[clause.node];
        let mut schema = Object::new();
        let (blanked, companions): (&[&str], &[&str]) = match clause.keyword {
            "unevaluatedItems" | "unevaluatedProperties" => return self.node(graph, clause.node),
            "additionalProperties" => (&["properties", "patternProperties"], &[]),
            "items" => (&["prefixItems"], &[]),
            "if" => (&[], &["then", "else"]),
            "contains" => (&[], &["minContains", "maxContains"]),
            _ => (&[], &[]),
        };
        for (&keyword, value) in node
            .keywords
            .iter()
            .filter(|(keyword, _)| blanked.contains(keyword))
        {
            let written = render(value, |id| {
                if is_wanted(keyword) {
                    self.subschema(graph, id)
                } else {
                    Json::Bool(true)
                }
            });
            schema.insert(keyword.into(), written);
        }
        for keyword in std::iter::once(&clause.keyword).chain(companions) {
            self.write(graph, clause.node, keyword, &mut schema);
        }
        simplified(schema)
    }

    fn node(&mut self, graph: &Graph, id: NodeId) -> Json {
        let mut schema = match type_keyword(graph.nodes[id].kinds) {
            Json::Object(schema) => *schema,
            Json::Bool(true) => Object::new(),
            never => return never,
        };
        for keyword in graph.nodes[id].keywords.keys() {
            self.write(graph, id, keyword, &mut schema);
        }
        simplified(schema)
    }

    fn write(&mut self, graph: &Graph, id: NodeId, keyword: &str, schema: &mut Object) {
        let Some(value) = graph.nodes[id].keywords.get(keyword) else {
            return;
        };
        let mut written = render(value, |child| self.subschema(graph, child));
        if keyword == INTEGER_FORMAT {
            written = Json::Array(Vec::from_iter(
                written.as_str().and_then(Integer::for_format).map(bounds),
            ));
        }
        if keyword == META_SCHEMA {
            schema.insert("$ref".into(), written);
        } else if CONJUNCTIONS.contains(&keyword) || keyword == INTEGER_FORMAT {
            let earlier = schema.get("allOf").map_or(&[][..], Json::items);
            schema.insert(
                "allOf".into(),
                Json::Array([earlier, written.items()].concat()),
            );
        } else {
            schema.insert(keyword.into(), written);
        }
    }

    /// Shared subschemas are written once, unless they are small. No cycle is small.
    fn subschema(&mut self, graph: &Graph, id: NodeId) -> Json {
        let node = &graph.nodes[id];
        if !graph.targets.contains(&id) || fits(graph, id, &mut { INLINE_WEIGHT }) {
            return self.node(graph, id);
        }
        let name = self.names.entry(id).or_insert_with(|| {
            self.pending.push(id);
            let last = json::segments(&node.place.pointer).last();
            self.taken
                .unique(&snake(last.as_deref().unwrap_or("document")), "_")
        });
        Json::object([("$ref", Json::text(format!("#/$defs/{name}")))])
    }
}

fn bounds(integer: Integer) -> Json {
    let number = |bound| serde_json::Number::from_i128(bound).map_or(Json::Null, Json::Number);
    Json::object([
        ("minimum", number(integer.least)),
        ("maximum", number(integer.greatest)),
    ])
}

fn fits(graph: &Graph, id: NodeId, budget: &mut usize) -> bool {
    let node = &graph.nodes[id];
    // Counting the subschemas first spares a walk over a long list of them.
    let is_wide = |keyword: &Keyword| match keyword {
        Keyword::List(ids) => ids.len() > *budget,
        Keyword::Map(ids) => ids.len() > *budget,
        Keyword::One(_) | Keyword::Plain(_) => false,
    };
    let left = budget.checked_sub(1 + node.values("enum").map_or(0, <[_]>::len));
    let Some(left) = left.filter(|_| !node.keywords.values().any(is_wide)) else {
        return false;
    };
    *budget = left;
    node.keywords
        .keys()
        .flat_map(|keyword| node.children(keyword))
        .all(|child| fits(graph, child, budget))
}

fn render(keyword: &Keyword, mut subschema: impl FnMut(NodeId) -> Json) -> Json {
    match keyword {
        Keyword::Plain(value) => value.clone(),
        Keyword::One(id) => subschema(*id),
        Keyword::List(ids) => Json::Array(ids.iter().map(|&id| subschema(id)).collect()),
        Keyword::Map(ids) => Json::object(ids.iter().map(|(key, &id)| (key, subschema(id)))),
    }
}

fn simplified(schema: Object) -> Json {
    match (schema.len(), schema.get("allOf").map(Json::items)) {
        (0, _) => Json::Bool(true),
        (1, Some([only])) => only.clone(),
        _ => Json::Object(Box::new(schema)),
    }
}

fn type_keyword(kinds: Kinds) -> Json {
    if kinds == Kinds::ALL || kinds == Kinds::NONE {
        return Json::Bool(kinds == Kinds::ALL);
    }
    if kinds & Kinds::NUMBER == Kinds::FRACTION {
        return Json::object([("not", type_keyword(!kinds))]);
    }
    let (mut names, mut left) = (Vec::new(), kinds);
    for (name, kind) in Kinds::NAMED {
        if left.contains(kind) {
            names.push(Json::text(name));
            left = left - kind;
        }
    }
    Json::object([(
        "type",
        if names.len() == 1 {
            names.remove(0)
        } else {
            Json::Array(names)
        },
    )])
}

/// One schema for all `parts`: a single object, unless their keywords would affect each other.
pub(super) fn all_of(parts: Vec<Json>) -> Json {
    const GROUPS: [&[&str]; 4] = [
        &["properties", "patternProperties", "additionalProperties"],
        &["prefixItems", "items"],
        &["if", "then", "else"],
        &["contains", "minContains", "maxContains"],
    ];
    let parts: IndexSet<_> = parts
        .into_iter()
        .filter(|part| *part != Json::Bool(true))
        .collect();
    if parts.len() == 1 {
        return parts.into_iter().next().unwrap_or(Json::Bool(true));
    }
    let mut merged = Object::new();
    let mut apart = false;
    for part in &parts {
        let clashes = |key: &str| {
            let mut group = GROUPS
                .iter()
                .filter(|group| group.contains(&key))
                .flat_map(|group| group.iter());
            key.starts_with("unevaluated")
                || merged.contains_key(key)
                || group.any(|other| merged.contains_key(*other))
        };
        apart |= part
            .as_object()
            .is_none_or(|keywords| keywords.keys().any(|key| clashes(key)));
        merged.extend(
            part.entries()
                .map(|(key, value)| (key.clone(), value.clone())),
        );
    }
    if apart {
        Json::object([("allOf", Json::Array(parts.into_iter().collect()))])
    } else {
        simplified(merged)
    }
}
