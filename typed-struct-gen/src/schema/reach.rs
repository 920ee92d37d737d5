//! Which whole kinds of value a subschema refuses, and which it always lets pass.

use std::rc::Rc;

use super::graph::{Clause, Graph, META_SCHEMA, Node, NodeId, Reach};
use super::kinds::Kinds;
use crate::error::Result;
use crate::limits;

const EVERYTHING: Reach = Reach {
    may: Kinds::ALL,
    must: Kinds::ALL,
};

impl Reach {
    fn and(self, other: Self) -> Self {
        Self {
            may: self.may & other.may,
            must: self.must & other.must,
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            may: self.may | other.may,
            must: self.must | other.must,
        }
    }

    fn negated(self) -> Self {
        Self {
            may: !self.must,
            must: !self.may,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Waiting,
    Open,
    /// With the length of the longest chain of subschemas that starts here.
    Done(usize),
}

impl Graph {
    /// Works out the reach of the nodes added since the last call, and refuses endless loops.
    pub fn measure(&mut self) -> Result<()> {
        let first = self.reach.len();
        self.reach.resize(self.nodes.len(), EVERYTHING);
        let mut visits = vec![Visit::Waiting; self.nodes.len() - first];
        (first..self.nodes.len()).try_for_each(|id| self.visit(id, first, &mut visits, 0).map(drop))
    }

    /// Adds a node whose subschemas are all measured.
    pub fn add(&mut self, node: Node) -> NodeId {
        let id = self.push(node);
        let reach = self.node_reach(id);
        self.reach.push(reach);
        id
    }

    fn visit(
        &mut self,
        id: NodeId,
        first: NodeId,
        visits: &mut [Visit],
        depth: usize,
    ) -> Result<usize> {
        let Some(index) = id.checked_sub(first) else {
            return Ok(0);
        };
        let node = Rc::clone(&self.nodes[id]);
        match visits[index] {
            Visit::Done(length) => return Ok(length),
            Visit::Open => {
                return Err(self.error(
                    &node.place,
                    "this schema applies itself to the same value without end",
                ));
            }
            Visit::Waiting => visits[index] = Visit::Open,
        }
        let mut length = 0;
        for child in node.in_place() {
            if depth <= limits::NESTING {
                length = length.max(1 + self.visit(child, first, visits, depth + 1)?);
            }
        }
        if depth.max(length) > limits::NESTING {
            let cause = format!(
                "a chain of `$ref` and `allOf` is over the limit of {} links",
                limits::NESTING
            );
            return Err(self.error(&node.place, cause));
        }
        self.reach[id] = self.node_reach(id);
        visits[index] = Visit::Done(length);
        Ok(length)
    }

    fn node_reach(&mut self, id: NodeId) -> Reach {
        let node = Rc::clone(&self.nodes[id]);
        let mut reach = Reach {
            may: node.kinds,
            must: node.kinds,
        };
        for &keyword in node.keywords.keys() {
            let clause = Clause { node: id, keyword };
            let own = self.clause_reach(clause);
            if matches!(keyword, "enum" | "anyOf" | "oneOf") {
                self.list_reach.insert(clause, own);
            }
            reach = reach.and(own);
        }
        reach
    }

    pub fn clause_reach(&self, clause: Clause) -> Reach {
        if let Some(&known) = self.list_reach.get(&clause) {
            return known;
        }
        let node = &self.nodes[clause.node];
        let children = || self.children(clause).into_iter().map(|id| self.reach[id]);
        let child = |keyword| node.child(keyword).map_or(EVERYTHING, |id| self.reach[id]);
        match clause.keyword {
            "$ref" | "extends" | "allOf" => children().fold(EVERYTHING, Reach::and),
            "anyOf" => children().fold(EVERYTHING.negated(), Reach::or),
            "oneOf" => {
                let (mut once, mut twice) = (EVERYTHING.negated(), EVERYTHING.negated());
                for branch in children() {
                    twice = twice.or(once.and(branch));
                    once = once.or(branch);
                }
                once.and(twice.negated())
            }
            "not" => child("not").negated(),
            "if" => {
                let (test, then, otherwise) = (child("if"), child("then"), child("else"));
                test.and(then)
                    .or(test.negated().and(otherwise))
                    .or(then.and(otherwise))
            }
            "enum" | "const" => {
                let may = Kinds::of_all(node.values(clause.keyword).unwrap_or_default());
                Reach {
                    may,
                    must: may & Kinds::NULL,
                }
            }
            META_SCHEMA => Reach {
                may: Kinds::OBJECT | Kinds::BOOL,
                must: Kinds::NONE,
            },
            "items"
            | "additionalProperties"
            | "propertyNames"
            | "unevaluatedItems"
            | "unevaluatedProperties"
                if node
                    .child(clause.keyword)
                    .is_some_and(|id| self.nodes[id].is_blank()) =>
            {
                EVERYTHING
            }
            keyword => Reach {
                may: Kinds::ALL,
                must: !Kinds::constrained_by(keyword),
            },
        }
    }
}
