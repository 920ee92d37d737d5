//! OpenAPI documents to the graph.
//!
//! OpenAPI's own keywords are rewritten here as plain JSON Schema, so that lowering needs to know
//! next to nothing of them.

mod bodies;
mod direction;
mod discriminator;
pub(super) mod keywords;
mod nullable;
mod unused;

use std::ops::Range;

use super::dialect::Dialect;
use super::reader::Reader;
use crate::error::Result;
use crate::input::Source;
use crate::json::Json;
use crate::schema::Options;
use crate::schema::graph::{Graph, NodeId, Place};

pub(in crate::schema) fn read(sources: &[Source], options: &Options) -> Result<Graph> {
    let mut reader = Reader::new(options)?;
    let texts = reader.load(sources)?;
    let mut traffic = direction::Traffic::default();
    for &text in &texts {
        let (root, json) = (Place::root(text), reader.documents.json(text));
        check_version(&mut reader.graph, &root, &json)?;
        reader.documents.enter_openapi(text);
        let components = root.child("components");
        let schemas = components.child("schemas");
        bodies::keys(&reader, &components)?;
        for name in bodies::keys(&reader, &schemas)? {
            let id = reader.read(schemas.child(&name))?;
            reader.graph.names.entry(id).or_insert(name);
            reader.graph.components.insert(id);
        }
        bodies::read(&mut reader, &root, &mut traffic)?;
    }
    reader.retry_unresolved()?;
    unused::leave_out_broken(&mut reader, &traffic);
    reader.settle()?;
    let mut graph = reader.graph;
    if graph.components.is_empty() && graph.documents.is_empty() {
        let cause = "there is no component schema and no inline body, so the module is empty";
        graph.warn(Place::root(texts[0]), cause);
    }
    super::slips::warn_of_ignored_types(&mut graph);
    direction::relax_required(&mut graph, &traffic);
    Ok(graph)
}

/// Whether a file is an OpenAPI 3 document.
pub(super) fn is_document(document: &Json) -> bool {
    dialect(document).is_some()
}

/// How the schemas of an OpenAPI 3 document are to be read.
pub(super) fn dialect(document: &Json) -> Option<Dialect> {
    match version(document.get("openapi")?)
        .split('.')
        .collect::<Vec<_>>()[..]
    {
        ["3"] | ["3", "0", ..] => Some(Dialect::OpenApi30),
        ["3", ..] => Some(Dialect::OpenApi31),
        _ => None,
    }
}

/// Without quotes, YAML makes `3.0` a number.
fn version(value: &Json) -> String {
    value
        .as_str()
        .map_or_else(|| value.to_string(), str::to_owned)
}

fn check_version(graph: &mut Graph, root: &Place, document: &Json) -> Result<()> {
    if let (Some(stated), None) = (document.get("swagger"), document.get("openapi")) {
        let cause = format!(
            "this is a Swagger {} document, and only OpenAPI 3.0 and 3.1 are read; convert it first",
            version(stated)
        );
        return Err(graph.error(&root.child("swagger"), cause));
    }
    let Some(stated) = document.get("openapi").map(version) else {
        let cause = "this is no OpenAPI document, as it has no key `openapi`; \
                     for a JSON Schema, use `schema`";
        return Err(graph.error(root, cause));
    };
    let place = root.child("openapi");
    match dialect(document) {
        None => {
            let cause = format!("the version `{stated}` is not read; OpenAPI 3.0 and 3.1 are");
            return Err(graph.error(&place, cause));
        }
        Some(Dialect::OpenApi31) if stated.split('.').nth(1) != Some("1") => {
            graph.warn(place, format!("OpenAPI {stated} is read as 3.1"));
        }
        Some(_) => {}
    }
    Ok(())
}

/// Rewrites `discriminator` and `nullable` in nodes that are read but not yet measured.
pub(super) fn rewrite_keywords(graph: &mut Graph, nodes: Range<NodeId>) {
    discriminator::rewrite(graph, nodes.clone());
    nodes.for_each(|id| nullable::rewrite(graph, id));
}
