//! Schema files to the graph.

mod assertions;
mod dialect;
mod documents;
mod keywords;
mod locate;
mod openapi;
mod patterns;
mod reader;
mod slips;

pub(super) use openapi::read as read_openapi;

use super::Options;
use super::graph::{Graph, Place};
use crate::error::Result;
use crate::input::Source;
use crate::json::Json;
use reader::Reader;

pub(super) fn read(sources: &[Source], options: &Options) -> Result<Graph> {
    let mut reader = Reader::new(options)?;
    let texts = reader.load(sources)?;
    let mut optional = Vec::new();
    for &text in &texts {
        let (root, json) = (Place::root(text), reader.documents.json(text));
        if let Some(cause) = slips::not_a_schema(&json) {
            // Beside other inputs, such a document may be there for them to refer to.
            if texts.len() == 1 && openapi::is_document(&json) {
                return Err(reader.graph.error(&root, cause));
            }
            reader.graph.warn(root.clone(), cause);
        }
        let id = reader.read(root.clone())?;
        reader.graph.documents.insert(id);
        // A validator would never look at a definition that nothing refers to. So one that is
        // broken is left out, unless definitions are all that the file has.
        let is_library = reader.graph.nodes[id].keywords.is_empty();
        optional.extend(definitions(&root, &json).map(|definition| (definition, is_library)));
    }
    for ((name, place), _) in optional.iter().filter(|(_, is_needed)| *is_needed) {
        let id = reader.read(place.clone())?;
        reader.graph.names.entry(id).or_insert_with(|| name.clone());
    }
    reader.settle()?;
    for ((name, place), _) in optional {
        match reader.read_or_forget(place.clone()) {
            Ok(id) => drop(reader.graph.names.entry(id).or_insert(name)),
            Err(error) => reader
                .graph
                .warn(place, format!("an unused definition is left out: {error}")),
        }
    }
    slips::warn_of_ignored_types(&mut reader.graph);
    Ok(reader.graph)
}

fn definitions(root: &Place, document: &Json) -> impl Iterator<Item = (String, Place)> {
    ["$defs", "definitions"].into_iter().flat_map(|container| {
        let entries = document.get(container).into_iter().flat_map(Json::entries);
        entries.map(|(name, _)| (name.clone(), root.child(container).child(name)))
    })
}
