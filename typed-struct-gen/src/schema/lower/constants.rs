//! Demands that only a list of values passes: `enum`, `const`, and choices between them.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::demand::Demand;
use super::lowering::{Lowering, Shape};
use crate::json::Json;
use crate::model::{Body, Constant, Integer, Rule, Ty, Typed};
use crate::names::is_short_title;
use crate::schema::graph::{CONJUNCTIONS, Clause, Graph, NodeId};
use crate::schema::kinds::Kinds;

/// Values, each with the subschema that lists it alone, if one does.
pub(super) type Listed = IndexMap<Json, Option<NodeId>>;

impl Lowering<'_> {
    /// Exactly the values that pass `demand`, if it lists them.
    pub fn constants(&mut self, demand: &Demand) -> Option<Listed> {
        let mut values = self.graph.listed(demand)?;
        let is_exact = demand.clauses.len() == 1 && self.graph.lists_exactly(demand.clauses[0]);
        if !is_exact {
            let passes = self.judge(demand);
            values.retain(|value, _| passes(value));
        }
        Some(values)
    }

    pub fn constant_shape(&mut self, demand: &Demand) -> Option<Shape> {
        let values = self.constants(demand)?;
        let kinds = Kinds::of_all(values.keys());
        let one_of = |ty: Ty| Typed {
            rules: vec![Rule::OneOf(ty.clone(), values.keys().cloned().collect())],
            ty,
        };
        let fits_variant = |value: &Json| match value {
            Json::Number(number) => number.is_i64() && is_exact_in_f64(value),
            _ => matches!(value, Json::String(_) | Json::Bool(_)),
        };
        let has_twin = |value: &Json| values.contains_key(&Json::text(value.to_string()));
        let all_titled =
            values.len() > 1 && values.values().all(|&node| self.title(node).is_some());
        let exact_in_f64 = values.keys().all(is_exact_in_f64);
        Some(match kinds {
            Kinds::NONE => Shape::Never,
            Kinds::BOOL => Shape::Inline(if values.len() == 2 {
                Ty::Bool.into()
            } else {
                one_of(Ty::Bool)
            }),
            Kinds::INTEGER if !all_titled && values.keys().all(fits_variant) => {
                Shape::Inline(one_of(Ty::Integer(
                    self.stated_integer(demand).unwrap_or(Integer::I64),
                )))
            }
            // One enum cannot have both `true` and `"true"`, so each kind gets its own type.
            _ if values.keys().any(has_twin) => return None,
            _ if values.keys().all(fits_variant) => {
                let variants = values
                    .iter()
                    .map(|(value, &node)| self.variant(value, node));
                Shape::Item(Body::Enum(variants.collect()), Vec::new())
            }
            _ if Kinds::NUMBER.contains(kinds) && exact_in_f64 => Shape::Inline(one_of(Ty::F64)),
            _ if demand.kinds.split().count() > 1 => return None,
            _ => {
                let check = self.model.check(Json::object([(
                    "enum",
                    Json::Array(values.into_keys().collect()),
                )]));
                Shape::Inline(Typed {
                    ty: Ty::Checked,
                    rules: vec![check],
                })
            }
        })
    }

    fn variant(&self, value: &Json, node: Option<NodeId>) -> Constant {
        let label = value
            .as_str()
            .or_else(|| self.title(node))
            .map_or_else(|| value.to_string(), str::to_owned);
        Constant {
            value: value.clone(),
            label,
            docs: self.graph.docs(node.as_slice()),
        }
    }

    pub fn title(&self, node: Option<NodeId>) -> Option<&str> {
        self.graph.nodes[node?]
            .title
            .as_deref()
            .filter(|title| is_short_title(title))
    }
}

impl Graph {
    /// Whether every value that `clause` lists also passes it. A long choice between constants is
    /// common, and to try each on every branch would take quadratic time.
    fn lists_exactly(&self, clause: Clause) -> bool {
        let mut seen = HashSet::new();
        !clause.is_choice()
            || self.children(clause).into_iter().all(|id| {
                let node = &self.nodes[id];
                let values = node
                    .values("const")
                    .or(node.values("enum"))
                    .filter(|_| node.keywords.len() == 1);
                values.is_some_and(|values| {
                    values.iter().all(|value| {
                        let is_plain = !matches!(value, Json::Array(_) | Json::Object(_))
                            && is_exact_in_f64(value);
                        is_plain
                            && node.kinds.contains(Kinds::of(value))
                            && seen.insert(normalized(value))
                    })
                })
            })
    }

    /// A list that holds every value that passes `demand`, and maybe more.
    pub(super) fn listed(&self, demand: &Demand) -> Option<Listed> {
        let mut lister = Lister {
            graph: self,
            kinds: demand.kinds,
            values: Listed::new(),
            is_finite: HashMap::new(),
        };
        if !demand.clauses.iter().any(|&clause| lister.clause(clause)) {
            return None;
        }
        // A lone `const` is described by its field, not by its variant.
        if lister.values.len() == 1 {
            lister.values[0] = None;
        }
        Some(lister.values)
    }
}

struct Lister<'a> {
    graph: &'a Graph,
    kinds: Kinds,
    values: Listed,
    is_finite: HashMap<NodeId, bool>,
}

/// Each method adds values, and tells whether they are all that pass.
impl Lister<'_> {
    fn clause(&mut self, clause: Clause) -> bool {
        if let Some(values) = self.graph.nodes[clause.node].values(clause.keyword) {
            for value in values
                .iter()
                .filter(|value| self.kinds.contains(Kinds::of(value)))
            {
                self.values
                    .entry(normalized(value))
                    .or_insert((values.len() == 1).then_some(clause.node));
            }
            return true;
        }
        let mut children = self.graph.children(clause).into_iter();
        match clause.keyword {
            _ if clause.is_choice() => children.all(|id| self.node(id)),
            keyword => CONJUNCTIONS.contains(&keyword) && children.any(|id| self.node(id)),
        }
    }

    fn node(&mut self, id: NodeId) -> bool {
        if let Some(&known) = self.is_finite.get(&id) {
            return known;
        }
        let graph = self.graph;
        let is_finite = !graph.reach[id].may.meets(self.kinds)
            || graph.nodes[id]
                .keywords
                .keys()
                .any(|&keyword| self.clause(Clause { node: id, keyword }));
        self.is_finite.insert(id, is_finite);
        is_finite
    }
}

/// Whether no other integer rounds to this value. Only then does its spelling as a float read.
fn is_exact_in_f64(value: &Json) -> bool {
    value.as_integer().is_none_or(|n| n.abs() < 1 << 53)
}

/// `1.0` is the same value as `1`.
fn normalized(value: &Json) -> Json {
    value
        .as_integer()
        .and_then(|n| i64::try_from(n).ok())
        .map_or_else(|| value.clone(), |n| Json::Number(n.into()))
}
