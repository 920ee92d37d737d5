//! `readOnly` and `writeOnly`, as far as they lift `required`.
//!
//! A required `readOnly` key is required in responses only, and a `writeOnly` one in requests
//! only. A schema gets one type, so the key stays required only if the schema is used in that
//! direction alone.

use std::collections::HashSet;

use crate::json::Json;
use crate::schema::graph::{Graph, Keyword, Node, NodeId};

/// The schemas of all bodies.
#[derive(Default)]
pub(super) struct Traffic {
    pub requests: Vec<NodeId>,
    pub responses: Vec<NodeId>,
}

pub(super) fn relax_required(graph: &mut Graph, traffic: &Traffic) {
    let is_one_way = |node: &Node| node.is_read_only || node.is_write_only;
    if !graph.nodes.iter().any(|node| is_one_way(node)) {
        return;
    }
    let (sent, received) = (
        reachable(graph, &traffic.requests),
        reachable(graph, &traffic.responses),
    );
    for id in 0..graph.nodes.len() {
        // `allOf` may declare a key in one part and require it in another.
        let parts = graph.with_conjuncts(&[id]);
        let is_its_own = |part: &NodeId| *part == id || !graph.targets.contains(part);
        let owners: Vec<_> = parts.iter().copied().filter(is_its_own).collect();
        for owner in owners {
            let node = &graph.nodes[owner];
            // The key that a discriminator reads is needed in both directions.
            let Some(required) = node.plain("required").filter(|_| !node.is_variant) else {
                continue;
            };
            let only_in = |ours: &HashSet<_>, theirs: &HashSet<_>| {
                ours.contains(&owner) && !theirs.contains(&owner)
            };
            let may_be_absent = |key: &str| {
                let schemas = parts
                    .iter()
                    .filter_map(|&part| graph.nodes[part].map("properties")?.get(key));
                let mut chain = schemas.flat_map(|&schema| graph.reference_chain(schema));
                chain.any(|schema| {
                    (graph.nodes[schema].is_read_only && !only_in(&received, &sent))
                        || (graph.nodes[schema].is_write_only && !only_in(&sent, &received))
                })
            };
            let mut keys = required.items().to_vec();
            keys.retain(|key| !key.as_str().is_some_and(may_be_absent));
            let keywords = &mut graph.node_mut(owner).keywords;
            keywords.insert("required", Keyword::Plain(Json::Array(keys)));
        }
    }
}

fn reachable(graph: &Graph, roots: &[NodeId]) -> HashSet<NodeId> {
    let (mut found, mut pending) = (HashSet::new(), roots.to_vec());
    while let Some(id) = pending.pop() {
        if found.insert(id) {
            let node = &graph.nodes[id];
            pending.extend(
                node.keywords
                    .keys()
                    .flat_map(|keyword| node.children(keyword)),
            );
        }
    }
    found
}
