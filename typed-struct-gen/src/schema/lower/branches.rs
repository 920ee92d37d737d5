//! What tells the branches of a choice apart.

use std::collections::HashSet;

use super::demand::Demand;
use super::lowering::Lowering;
use super::properties::Properties;
use crate::error::Result;
use crate::json::Json;
use crate::schema::graph::NodeId;

/// Telling branches apart pair by pair is quadratic, so more than these are all taken to overlap.
const MAX_COMPARED: usize = 64;

/// One way to pass a choice.
pub(super) struct Branch {
    pub node: NodeId,
    /// The branch's subschema, together with what holds beside the choice.
    pub demand: Demand,
    pub properties: Properties,
}

/// The indexes of the other branches that a value of one may pass too; `None` for any of them.
pub(super) type Rivals = Option<Vec<usize>>;

impl Lowering<'_> {
    /// For each branch, the strings that `key` may be, if no two branches share one.
    pub fn tags(&mut self, branches: &[Branch], key: &str) -> Result<Option<Vec<Vec<String>>>> {
        let (mut all, mut seen) = (Vec::new(), HashSet::new());
        for branch in branches {
            let demand = self.key_demand(branch, key)?;
            let strings = self
                .constants(&demand)
                .filter(|_| branch.properties.required.contains(key))
                .and_then(|values| {
                    values
                        .keys()
                        .map(|value| value.as_str().map(str::to_owned))
                        .collect::<Option<Vec<_>>>()
                });
            match strings {
                Some(strings) if strings.iter().all(|tag| seen.insert(tag.clone())) => {
                    all.push(strings)
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(all))
    }

    /// The rivals of each branch.
    pub fn overlaps(&mut self, branches: &[Branch]) -> Result<Vec<Rivals>> {
        let mut overlaps = vec![Vec::new(); branches.len()];
        for key in branches
            .first()
            .into_iter()
            .flat_map(|first| &first.properties.required)
        {
            if self.tags(branches, key)?.is_some() {
                return Ok(overlaps.into_iter().map(Some).collect());
            }
        }
        if branches.len() > MAX_COMPARED {
            return Ok(vec![None; branches.len()]);
        }
        for (index, a) in branches.iter().enumerate() {
            for (other, b) in branches[..index].iter().enumerate() {
                if !self.disagree(a, b)? {
                    overlaps[index].push(other);
                    overlaps[other].push(index);
                }
            }
        }
        Ok(overlaps.into_iter().map(Some).collect())
    }

    /// Whether one branch requires a key for which no value suits both.
    fn disagree(&mut self, a: &Branch, b: &Branch) -> Result<bool> {
        for key in a.properties.required.union(&b.properties.required) {
            let (ours, theirs) = (self.key_demand(a, key)?, self.key_demand(b, key)?);
            let lists_differ = self
                .graph
                .listed(&ours)
                .zip(self.graph.listed(&theirs))
                .is_some_and(|(ours, theirs)| {
                    ours.keys().all(|value| {
                        !theirs.contains_key(value)
                            && !matches!(value, Json::Array(_) | Json::Object(_))
                    })
                });
            if !ours.kinds.meets(theirs.kinds) || lists_differ {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn key_demand(&mut self, branch: &Branch, key: &str) -> Result<Demand> {
        let schemas = self.schemas_for(&branch.properties, key);
        self.graph.demand(&schemas)
    }
}
