//! `oneOf` and `anyOf` between objects, or between arrays: tagged enums and unions.

use std::collections::HashMap;

use super::branches::{Branch, Rivals};
use super::demand::Demand;
use super::lowering::{Lowering, Shape};

use super::retention::Claim;
use super::vacuous::Known;
use crate::error::Result;
use crate::json::Json;
use crate::model::{Body, Member};
use crate::names::Name;
use crate::schema::graph::Clause;
use crate::schema::kinds::Kinds;

/// How many branches require each key, and how many declare it.
#[derive(Default)]
struct KeyUses<'a> {
    required: HashMap<&'a str, usize>,
    declared: HashMap<&'a str, usize>,
}

impl<'a> KeyUses<'a> {
    fn count(branches: &'a [Branch]) -> Self {
        let mut uses = Self::default();
        for Branch { properties, .. } in branches {
            for key in &properties.required {
                *uses.required.entry(key).or_default() += 1;
            }
            for key in properties.declared.keys() {
                *uses.declared.entry(key).or_default() += 1;
            }
        }
        uses
    }
}

impl Lowering<'_> {
    /// An enum for the first choice in `demand` that deserves one. Any other choice becomes a
    /// check, so that choices side by side add up rather than multiply.
    pub fn choice(&mut self, demand: &Demand, name: &Name) -> Result<Option<Shape>> {
        if !matches!(demand.kinds, Kinds::ARRAY | Kinds::OBJECT) {
            return self.same_either_way(demand, name);
        }
        let mut base = demand.clone();
        let mut on_whole = base.take(&["anyOf", "oneOf", "not", "if"]);
        let settled = self.graph.properties(&base).clauses;
        let unevaluated = |clause: &Clause| {
            clause.keyword.starts_with("unevaluated") && !settled.contains(clause)
        };
        on_whole.extend(base.clauses.iter().copied().filter(unevaluated));
        base.clauses.retain(|clause| !unevaluated(clause));

        for choice in on_whole
            .clone()
            .into_iter()
            .filter(|clause| clause.is_choice())
        {
            let mut branches = Vec::new();
            for node in self.graph.live_branches(choice, demand.kinds) {
                let demand = self.graph.intersect(&base, node)?;
                branches.push(Branch {
                    node,
                    properties: self.graph.properties(&demand),
                    demand,
                });
            }
            let others = on_whole.iter().copied().filter(|&clause| clause != choice);
            if let Some(body) = self.tagged(&branches, name)? {
                return Ok(Some(Shape::Item(
                    body,
                    self.check(Known::of(demand.kinds), others)
                        .into_iter()
                        .collect(),
                )));
            }
            if !self.differ_in_shape(&base, choice, &branches) {
                continue;
            }
            let overlaps = self.overlaps(&branches)?;
            let members = self.members(&branches, &overlaps, name)?;
            let is_exclusive = overlaps
                .iter()
                .all(|rivals| rivals.as_ref().is_some_and(Vec::is_empty));
            let exactly_one = (choice.keyword == "oneOf" && !is_exclusive).then_some(choice);
            let check = self.check(Known::of(demand.kinds), others.chain(exactly_one));
            return Ok(Some(Shape::union(members, check.into_iter().collect())));
        }
        Ok(None)
    }

    /// An `anyOf` for a scalar is no choice if one branch takes all that the others do. Authors
    /// often list the usual values beside a pattern, just so that editors offer them.
    fn same_either_way(&mut self, demand: &Demand, name: &Name) -> Result<Option<Shape>> {
        let Some(choice) = demand.all("anyOf").next() else {
            return Ok(None);
        };
        let mut base = demand.clone();
        base.clauses.shift_remove(&choice);
        let branches = self.graph.live_branches(choice, demand.kinds).into_iter();
        let branches = branches
            .map(|node| self.graph.intersect(&base, node))
            .collect::<Result<Vec<_>>>()?;
        let (lists, open): (Vec<_>, Vec<_>) = branches.iter().partition(|branch| {
            branch
                .all("enum")
                .chain(branch.all("const"))
                .next()
                .is_some()
        });
        let Some((widest, rest)) = open.split_first() else {
            return Ok(None);
        };
        if rest.iter().any(|other| other.key() != widest.key()) {
            return Ok(None);
        }
        if !lists.is_empty() {
            let passes = self.judge(widest);
            let mut values = lists
                .iter()
                .filter_map(|list| self.graph.listed(list))
                .flatten();
            if !values.all(|(value, _)| passes(&value)) {
                return Ok(None);
            }
        }
        Ok(Some(
            self.non_null(widest, name)?
                .map_or(Shape::Never, Shape::Inline),
        ))
    }

    /// Branches that only narrow a common shape are better as that one type with a check.
    fn differ_in_shape(&self, base: &Demand, choice: Clause, branches: &[Branch]) -> bool {
        if branches
            .iter()
            .any(|branch| self.graph.nodes[branch.node].is_variant)
        {
            return true;
        }
        let shapes = |clause: &Clause| {
            matches!(
                clause.keyword,
                "properties"
                    | "patternProperties"
                    | "additionalProperties"
                    | "items"
                    | "prefixItems"
            )
        };
        let common = self.graph.properties(base).declared;
        if base.clauses.iter().any(shapes) {
            let adds_key = |branch: &Branch| branch.properties.declared.len() > common.len();
            return choice.keyword == "oneOf" && branches.iter().all(adds_key);
        }
        branches.iter().any(|branch| {
            branch
                .demand
                .clauses
                .iter()
                .any(|clause| shapes(clause) || clause.is_choice())
        })
    }

    fn members(
        &mut self,
        branches: &[Branch],
        overlaps: &[Rivals],
        name: &Name,
    ) -> Result<Vec<Member>> {
        let uses = KeyUses::count(branches);
        let mut members = Vec::new();
        for (branch, rivals) in branches.iter().zip(overlaps) {
            let label = self.branch_label(branch, &uses)?;
            let Some(value) = self.non_null(&branch.demand, &name.with_suffix(&label))? else {
                continue;
            };
            // A value that suits two members is read as one, which must not lose the other's keys.
            let clauses = match rivals {
                Some(rivals) => rivals
                    .iter()
                    .flat_map(|&index| {
                        let theirs = &branches[index].demand;
                        let others = theirs
                            .clauses
                            .iter()
                            .filter(|clause| !branch.demand.clauses.contains(*clause));
                        others.chain(&theirs.settled).copied()
                    })
                    .collect(),
                None => {
                    self.keep_all_within.extend(value.ty.items());
                    Vec::new()
                }
            };
            self.claims.extend(
                clauses
                    .into_iter()
                    .map(|clause| Claim::by_rival(&value.ty, clause)),
            );
            members.push(Member {
                label,
                docs: self.graph.summary([branch.node]),
                value,
            });
        }
        Ok(members)
    }

    /// The definition's name, the title, a constant of its own, or a key that no other branch has.
    fn branch_label(&mut self, branch: &Branch, uses: &KeyUses) -> Result<String> {
        let declared = self
            .graph
            .reference_chain(branch.node)
            .find_map(|id| self.graph.names.get(&id));
        if let Some(label) = declared
            .map(String::as_str)
            .or(self.title(Some(branch.node)))
        {
            return Ok(label.to_owned());
        }
        for schemas in branch.properties.declared.values() {
            let values = self
                .graph
                .listed(&self.graph.demand(schemas)?)
                .filter(|values| values.len() == 1);
            if let Some(Json::String(constant)) =
                values.and_then(|values| values.into_keys().next())
            {
                return Ok(constant);
            }
        }
        let is_rare = |key: &&String| uses.required[key.as_str()] == 1;
        let is_own = |key: &&String| uses.declared[key.as_str()] == 1;
        let key = branch
            .properties
            .required
            .iter()
            .find(is_rare)
            .or_else(|| branch.properties.declared.keys().find(is_own));
        Ok(key
            .map_or(branch.demand.kinds.label(), String::as_str)
            .to_owned())
    }

    /// A tagged enum, if a required key has other strings in each branch.
    fn tagged(&mut self, branches: &[Branch], name: &Name) -> Result<Option<Body>> {
        // A check on a variant would not see the tag.
        let is_plain = |branch: &Branch| {
            branch.properties.patterns.is_empty()
                && branch
                    .demand
                    .clauses
                    .iter()
                    .all(|clause| branch.properties.clauses.contains(clause))
        };
        let Some(first) = branches.first().filter(|_| branches.iter().all(is_plain)) else {
            return Ok(None);
        };
        for tag in &first.properties.required {
            let Some(tags) = self.tags(branches, tag)? else {
                continue;
            };
            let mut members = Vec::new();
            for (branch, labels) in branches.iter().zip(tags) {
                let declared = self
                    .labels
                    .get(&branch.demand.key())
                    .filter(|label| label.is_declared)
                    .cloned();
                self.variants
                    .extend(self.graph.reference_chain(branch.node));
                let own = match &declared {
                    Some(label) => name.child(label.name.own()),
                    None => name.with_suffix(
                        &labels
                            .iter()
                            .take(3)
                            .cloned()
                            .collect::<Vec<_>>()
                            .join(" or "),
                    ),
                };
                // A schema may be one of its own discriminator's choices.
                let own = if declared.is_none() && own.own() == name.own() {
                    name.with_suffix("Base")
                } else {
                    own
                };
                let demand = Demand {
                    tag: Some(tag.clone()),
                    ..branch.demand.clone()
                };
                let Some(value) = self.non_null(&demand, &own)? else {
                    continue;
                };
                let docs = self.graph.summary(self.graph.reference_chain(branch.node));
                members.extend(labels.into_iter().map(|label| Member {
                    label,
                    docs: docs.clone(),
                    value: value.clone(),
                }));
            }
            return Ok((!members.is_empty()).then(|| Body::Union {
                tag: Some(tag.clone()),
                members,
            }));
        }
        Ok(None)
    }
}
