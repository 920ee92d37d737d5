//! Whether a default passes its own schema.
//!
//! A validator for a subschema must be compiled with all that the subschema leads to, which in a
//! recursive schema is everything. One for each default would take quadratic time. So this walks
//! the graph only as far as the value goes, and compiles just the keywords at the ends.

use std::collections::HashMap;
use std::rc::Rc;

use super::lowering::Lowering;
use crate::json::Json;
use crate::limits;
use crate::schema::graph::{Clause, NodeId};
use crate::schema::kinds::Kinds;

impl Lowering<'_> {
    /// The default of the property that must pass `schemas`, unless it breaks them.
    pub fn valid_default(&mut self, schemas: &[NodeId]) -> Option<Json> {
        let (id, default) = self
            .graph
            .default_of(schemas)
            .filter(|(_, value)| *value != Json::Null)?;
        let mut trial = Trial {
            lowering: self,
            verdicts: HashMap::new(),
            depth: 0,
        };
        if schemas.iter().all(|&schema| trial.node(schema, &default)) {
            return Some(default);
        }
        let place = self.graph.nodes[id].place.child("default");
        self.graph
            .warn(place, "the default breaks its own schema, and is not used");
        None
    }
}

struct Trial<'a, 'g> {
    lowering: &'a mut Lowering<'g>,
    /// By subschema, and by the address of a part of the default.
    verdicts: HashMap<(NodeId, *const Json), bool>,
    depth: usize,
}

impl Trial<'_, '_> {
    fn node(&mut self, id: NodeId, value: &Json) -> bool {
        if !self.lowering.graph.reach[id].may.contains(Kinds::of(value))
            || self.depth > 2 * limits::NESTING
        {
            return false;
        }
        let key = (id, std::ptr::from_ref(value));
        if let Some(&known) = self.verdicts.get(&key) {
            return known;
        }
        let node = Rc::clone(&self.lowering.graph.nodes[id]);
        self.depth += 1;
        let passes =
            (node.keywords.keys()).all(|&keyword| self.clause(Clause { node: id, keyword }, value));
        self.depth -= 1;
        self.verdicts.insert(key, passes);
        passes
    }

    fn clause(&mut self, clause: Clause, value: &Json) -> bool {
        if self
            .lowering
            .graph
            .clause_reach(clause)
            .must
            .contains(Kinds::of(value))
        {
            return true;
        }
        let node = Rc::clone(&self.lowering.graph.nodes[clause.node]);
        let children = || node.children(clause.keyword).into_iter();
        let declared = |key: &str| node.map("properties")?.get(key).copied();
        match clause.keyword {
            "$ref" | "extends" | "allOf" => children().all(|id| self.node(id, value)),
            "anyOf" => children().any(|id| self.node(id, value)),
            "oneOf" => children().filter(|&id| self.node(id, value)).count() == 1,
            "not" => !children().all(|id| self.node(id, value)),
            "if" => {
                let holds = children().all(|id| self.node(id, value));
                let branch = node.child(if holds { "then" } else { "else" });
                branch.is_none_or(|id| self.node(id, value))
            }
            "properties" => value
                .entries()
                .all(|(key, value)| declared(key).is_none_or(|id| self.node(id, value))),
            "patternProperties" => value.entries().all(|(key, value)| {
                node.entries("patternProperties").all(|(pattern, id)| {
                    !self.lowering.matches(pattern, key) || self.node(id, value)
                })
            }),
            "additionalProperties" => value.entries().all(|(key, value)| {
                declared(key).is_some()
                    || node
                        .entries("patternProperties")
                        .any(|(pattern, _)| self.lowering.matches(pattern, key))
                    || children().all(|id| self.node(id, value))
            }),
            "dependentSchemas" => node
                .entries("dependentSchemas")
                .all(|(key, id)| value.get(key).is_none() || self.node(id, value)),
            "prefixItems" => children()
                .zip(value.items())
                .all(|(id, item)| self.node(id, item)),
            "items" => {
                let mut rest = value
                    .items()
                    .iter()
                    .skip(node.children("prefixItems").len());
                rest.all(|item| children().all(|id| self.node(id, item)))
            }
            "unevaluatedProperties" | "unevaluatedItems"
                if value.items().is_empty() && value.entries().next().is_none() =>
            {
                true
            }
            _ => self.lowering.passes(clause, value),
        }
    }
}
