//! `nullable: true` as plain JSON Schema.
//!
//! By the letter of OpenAPI 3.0.3 it only widens a `type` beside it. Authors also put it beside
//! `enum`, `allOf` and `$ref`, and always mean that null passes, so that is how it is read.

use std::mem;

use crate::schema::graph::{Graph, Keyword, Node, NodeId};
use crate::schema::kinds::Kinds;

pub(super) fn rewrite(graph: &mut Graph, id: NodeId) {
    if !graph.nodes[id].is_nullable || graph.nodes[id].is_blank() {
        return;
    }
    let node = graph.node_mut(id);
    let lets_null_pass = |keyword: &&str| Kinds::constrained_by(keyword) != Kinds::NONE;
    if node.kinds != Kinds::ALL && node.keywords.keys().all(lets_null_pass) {
        node.kinds = node.kinds | Kinds::NULL;
        return;
    }
    let null = Node {
        kinds: Kinds::NULL,
        ..Node::new(node.place.clone())
    };
    let rest = Node {
        kinds: mem::replace(&mut node.kinds, Kinds::ALL),
        keywords: mem::take(&mut node.keywords),
        title: node.title.clone(),
        description: node.description.clone(),
        ..Node::new(node.place.clone())
    };
    let branches = Keyword::List(vec![graph.push(rest), graph.push(null)]);
    graph.node_mut(id).keywords.insert("anyOf", branches);
}
