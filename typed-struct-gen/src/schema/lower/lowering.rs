//! The state of lowering, and the steps that every kind of value shares.

use std::collections::{HashMap, HashSet};

use super::demand::{Demand, Key};
use super::retention::Claim;
use super::sharing::Shared;
use super::vacuous::Known;
use crate::json::Json;
use crate::model::{Body, ItemId, Member, Model, Rule, Ty, Typed};
use crate::names::Name;
use crate::schema::export::Exporter;
use crate::schema::graph::{Clause, Graph, Keyword, Node, NodeId};
use crate::schema::kinds::Kinds;
use crate::schema::{Options, validator};

pub(super) struct Lowering<'a> {
    pub graph: &'a mut Graph,
    pub options: &'a Options,
    pub model: Model,
    pub exporter: Exporter,
    /// For the subschema of a property, the name of the definition that it is written in.
    pub owners: HashMap<NodeId, Name>,
    pub labels: HashMap<Key, Label>,
    pub progress: HashMap<Key, Progress>,
    /// How many demands are being lowered.
    pub depth: usize,
    /// Definitions that became variants of a tagged enum.
    pub variants: HashSet<NodeId>,
    pub claims: Vec<Claim>,
    /// Members of unions with too many rivals for a claim by each. They keep every key instead.
    pub keep_all_within: Vec<ItemId>,
    /// Clauses that needed no check, until the type that they are claims on is known.
    pub unchecked: Vec<Clause>,
    pub shared: Shared,
    /// Whether the `pattern` rule can run a pattern.
    pub linear_patterns: HashMap<String, bool>,
    any_ofs: HashMap<Vec<NodeId>, NodeId>,
    patterns: HashMap<String, jsonschema::Validator>,
    validators: HashMap<Clause, Option<jsonschema::Validator>>,
}

/// The name that the schema has for a demand.
#[derive(Clone)]
pub(super) struct Label {
    pub name: Name,
    pub node: NodeId,
    /// Whether it stands for the whole of a definition, and so must be an item.
    pub is_declared: bool,
}

pub(super) enum Progress {
    /// With the item set aside for it, if it turned out to contain itself.
    Open(Option<ItemId>),
    Done(Option<Typed>),
}

/// What a demand comes to.
pub(super) enum Shape {
    /// No value passes.
    Never,
    Inline(Typed),
    Item(Body, Vec<Rule>),
}

impl Shape {
    /// The union of `members`, which is no union if there are not two.
    pub fn union(mut members: Vec<Member>, rules: Vec<Rule>) -> Self {
        let mut seen = HashSet::new();
        members.retain(|member| seen.insert(member.value.clone()));
        match &*members {
            [] => Self::Never,
            [only] => Self::Inline(Typed {
                ty: only.value.ty.clone(),
                rules: [only.value.rules.clone(), rules].concat(),
            }),
            _ => Self::Item(Body::Union { tag: None, members }, rules),
        }
    }
}

impl<'a> Lowering<'a> {
    pub fn new(graph: &'a mut Graph, options: &'a Options) -> Self {
        Self {
            graph,
            options,
            model: Model::default(),
            exporter: Exporter::default(),
            owners: HashMap::new(),
            labels: HashMap::new(),
            progress: HashMap::new(),
            depth: 0,
            variants: HashSet::new(),
            claims: Vec::new(),
            keep_all_within: Vec::new(),
            unchecked: Vec::new(),
            shared: Shared::default(),
            linear_patterns: HashMap::new(),
            any_ofs: HashMap::new(),
            patterns: HashMap::new(),
            validators: HashMap::new(),
        }
    }

    /// The check for those of `clauses` that a value can fail although `known` holds of it.
    pub fn check(
        &mut self,
        known: Known,
        clauses: impl IntoIterator<Item = Clause>,
    ) -> Option<Rule> {
        self.check_with_kinds(Kinds::ALL, known, clauses)
    }

    /// The same check, which also ensures `kinds` for a Rust type that does not.
    pub fn check_with_kinds(
        &mut self,
        kinds: Kinds,
        known: Known,
        clauses: impl IntoIterator<Item = Clause>,
    ) -> Option<Rule> {
        let (certain, open): (Vec<_>, Vec<_>) = clauses
            .into_iter()
            .partition(|&clause| self.graph.cannot_fail(clause, known));
        self.unchecked.extend(certain);
        let schema = self.exporter.clauses(self.graph, kinds, &open);
        (schema != Json::Bool(true)).then(|| self.model.check(schema))
    }

    /// The type for a schema that no value passes.
    pub fn nothing(&mut self) -> Typed {
        Typed {
            ty: Ty::Checked,
            rules: vec![self.model.check(Json::Bool(false))],
        }
    }

    /// Tells the values that pass `demand`.
    pub fn judge(&mut self, demand: &Demand) -> impl Fn(&Json) -> bool + use<> {
        let clauses: Vec<_> = demand.clauses.iter().copied().collect();
        let schema = self.exporter.clauses(self.graph, Kinds::ALL, &clauses);
        let (kinds, validator) = (
            demand.kinds,
            (schema != Json::Bool(true))
                .then(|| validator::compile(&self.exporter.standalone(schema))),
        );
        move |value| {
            kinds.contains(Kinds::of(value))
                && validator.as_ref().is_none_or(|compiled| {
                    compiled
                        .as_ref()
                        .is_ok_and(|v| v.is_valid(&value.to_value()))
                })
        }
    }

    /// Whether `value` passes one clause, by the `jsonschema` crate.
    pub fn passes(&mut self, clause: Clause, value: &Json) -> bool {
        let validator = self.validators.entry(clause).or_insert_with(|| {
            let schema = self.exporter.clauses(self.graph, Kinds::ALL, &[clause]);
            validator::compile(&self.exporter.standalone(schema)).ok()
        });
        validator
            .as_ref()
            .is_some_and(|validator| validator.is_valid(&value.to_value()))
    }

    pub fn matches(&mut self, pattern: &str, key: &str) -> bool {
        if !self.patterns.contains_key(pattern) {
            self.patterns.extend(
                validator::compile_pattern(pattern).map(|compiled| (pattern.to_owned(), compiled)),
            );
        }
        self.patterns
            .get(pattern)
            .is_some_and(|compiled| compiled.is_valid(&key.into()))
    }

    /// A subschema that any of `branches`, of which there must be one, satisfies.
    pub fn any_of(&mut self, branches: Vec<NodeId>) -> NodeId {
        *self.any_ofs.entry(branches).or_insert_with_key(|branches| {
            let mut node = Node::new(self.graph.nodes[branches[0]].place.clone());
            node.keywords
                .insert("anyOf", Keyword::List(branches.clone()));
            self.graph.add(node)
        })
    }
}
