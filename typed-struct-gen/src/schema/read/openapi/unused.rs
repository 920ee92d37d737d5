//! Components that nothing uses, and that refer to a component which is not there.
//!
//! Documents collect such leftovers as their API changes. No body can contain one, so it is left
//! out with a warning, as an unused definition of a JSON Schema is.

use std::collections::{HashMap, HashSet};

use super::direction::Traffic;
use crate::schema::graph::{Graph, NodeId};
use crate::schema::read::reader::Reader;

pub(super) fn leave_out_broken(reader: &mut Reader, traffic: &Traffic) {
    let bodies = [&traffic.requests[..], &traffic.responses].concat();
    // Without bodies, the components are all that the document has.
    let Some(dangling) = reader.dangling().filter(|_| !bodies.is_empty()) else {
        return;
    };
    let broken = leading_to(&reader.graph, dangling);
    if bodies.iter().any(|id| broken.contains_key(id)) {
        return;
    }
    reader.forget_unresolved();
    let graph = &mut reader.graph;
    let left_out: Vec<_> = (graph.components.iter())
        .filter_map(|id| Some((graph.nodes[*id].place.clone(), broken.get(id)?)))
        .collect();
    for (place, reference) in left_out {
        let cause = format!(
            "an unused component is left out: the reference `{reference}` leads to nothing"
        );
        graph.warn(place, cause);
    }
    graph.components.retain(|id| !broken.contains_key(id));
    graph.names.retain(|id, _| !broken.contains_key(id));
}

/// Each node that leads to one of `ends`, with the reference that is missing there.
fn leading_to(graph: &Graph, ends: Vec<(NodeId, String)>) -> HashMap<NodeId, String> {
    let mut users: HashMap<NodeId, HashSet<NodeId>> = HashMap::new();
    for (id, node) in graph.nodes.iter().enumerate() {
        let mapped = node.discriminator.iter().flat_map(|own| &own.mapping);
        let children = node
            .keywords
            .keys()
            .flat_map(|keyword| node.children(keyword));
        for child in children.chain(mapped.map(|(_, id)| *id)) {
            users.entry(child).or_default().insert(id);
        }
    }
    let mut found = HashMap::new();
    for (end, reference) in ends {
        let mut pending = vec![end];
        while let Some(id) = pending.pop() {
            pending.extend(users.remove(&id).into_iter().flatten());
            found.entry(id).or_insert_with(|| reference.clone());
        }
    }
    found
}
