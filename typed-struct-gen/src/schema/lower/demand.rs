//! All that several subschemas together ask of one value.

use std::collections::HashSet;

use indexmap::IndexSet;

use crate::error::Result;
use crate::limits;
use crate::schema::graph::{CONJUNCTIONS, Clause, Graph, NodeId};
use crate::schema::kinds::Kinds;

/// A value passes if it is of one of the kinds and passes every clause.
#[derive(Clone)]
pub(super) struct Demand {
    pub kinds: Kinds,
    /// With `$ref` and `allOf` opened up, and in the schema's order.
    pub clauses: IndexSet<Clause>,
    /// Whether any subschema has a `type`.
    pub is_typed: bool,
    /// Whether any subschema allows null in so many words.
    pub names_null: bool,
    /// Conditions and choices that turned out to hold for every value. They may still declare keys.
    pub settled: Vec<Clause>,
    /// The key that an enum around this object reads as its tag.
    pub tag: Option<String>,
}

/// Equal for demands that get the same type.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    kinds: Kinds,
    pub clauses: Vec<Clause>,
    tag: Option<String>,
}

impl Demand {
    pub fn key(&self) -> Key {
        let mut clauses: Vec<_> = self.clauses.iter().copied().collect();
        clauses.sort_unstable();
        Key {
            kinds: self.kinds,
            clauses,
            tag: self.tag.clone(),
        }
    }

    pub fn all(&self, keyword: &'static str) -> impl Iterator<Item = Clause> {
        self.clauses
            .iter()
            .copied()
            .filter(move |clause| clause.keyword == keyword)
    }

    /// Removes the clauses with one of `keywords`, and returns them.
    pub fn take(&mut self, keywords: &[&str]) -> Vec<Clause> {
        let (taken, left): (Vec<_>, _) = self
            .clauses
            .iter()
            .partition(|clause| keywords.contains(&clause.keyword));
        self.clauses = left.into_iter().collect();
        taken
    }
}

impl Clause {
    pub(super) fn is_choice(self) -> bool {
        matches!(self.keyword, "anyOf" | "oneOf")
    }
}

impl Graph {
    pub(super) fn demand(&self, nodes: &[NodeId]) -> Result<Demand> {
        let mut demand = Demand {
            kinds: Kinds::ALL,
            clauses: IndexSet::new(),
            is_typed: false,
            names_null: false,
            settled: Vec::new(),
            tag: None,
        };
        let mut seen = HashSet::new();
        nodes
            .iter()
            .try_for_each(|&id| self.open(&mut demand, id, &mut seen))?;
        Ok(demand)
    }

    /// `demand`, and the subschema `id` too.
    pub(super) fn intersect(&self, demand: &Demand, id: NodeId) -> Result<Demand> {
        let mut both = demand.clone();
        self.open(&mut both, id, &mut HashSet::new())?;
        self.narrow(&both, Kinds::ALL)
    }

    /// `demand` for values of `kinds` only, without the clauses and branches that this decides.
    pub(super) fn narrow(&self, demand: &Demand, kinds: Kinds) -> Result<Demand> {
        let mut demand = Demand {
            kinds: demand.kinds & kinds,
            ..demand.clone()
        };
        loop {
            let kinds = demand.kinds;
            demand.clauses.retain(|&clause| {
                let holds = self.clause_reach(clause).must.contains(kinds);
                let is_conditional = clause.is_choice() || clause.keyword == "if";
                demand
                    .settled
                    .extend((holds && is_conditional).then_some(clause));
                !holds
            });
            let decided = demand
                .clauses
                .iter()
                .find_map(|&clause| Some((clause, self.only_branch(clause, kinds)?)));
            let Some((clause, branch)) = decided else {
                return Ok(demand);
            };
            demand.clauses.shift_remove(&clause);
            self.open(&mut demand, branch, &mut HashSet::new())?;
        }
    }

    /// The branches of a choice that a value of `kinds` can take.
    pub(super) fn live_branches(&self, choice: Clause, kinds: Kinds) -> Vec<NodeId> {
        self.children(choice)
            .into_iter()
            .filter(|&id| self.reach[id].may.meets(kinds))
            .collect()
    }

    fn only_branch(&self, clause: Clause, kinds: Kinds) -> Option<NodeId> {
        let node = &self.nodes[clause.node];
        match clause.keyword {
            "if" if self.reach[node.child("if")?].must.contains(kinds) => node.child("then"),
            "if" if !self.reach[node.child("if")?].may.meets(kinds) => node.child("else"),
            _ if clause.is_choice() => *self
                .only_branches
                .borrow_mut()
                .entry((clause, kinds))
                .or_insert_with(|| match *self.live_branches(clause, kinds) {
                    [only] => Some(only),
                    _ => None,
                }),
            _ => None,
        }
    }

    fn open(&self, demand: &mut Demand, id: NodeId, seen: &mut HashSet<NodeId>) -> Result<()> {
        if !seen.insert(id) {
            return Ok(());
        }
        let node = &self.nodes[id];
        demand.kinds = demand.kinds & self.reach[id].may;
        demand.is_typed |= node.kinds != Kinds::ALL;
        demand.names_null |= self.without_null(id).is_some();
        for base in CONJUNCTIONS
            .iter()
            .flat_map(|keyword| node.children(keyword))
        {
            self.open(demand, base, seen)?;
        }
        let own = node
            .keywords
            .keys()
            .filter(|keyword| !CONJUNCTIONS.contains(keyword));
        demand
            .clauses
            .extend(own.map(|&keyword| Clause { node: id, keyword }));
        if demand.clauses.len() > limits::MERGED_KEYWORDS {
            let cause = format!(
                "`allOf` brings together more than the limit of {} keywords",
                limits::MERGED_KEYWORDS
            );
            return Err(self.error(&node.place, cause));
        }
        Ok(())
    }
}
