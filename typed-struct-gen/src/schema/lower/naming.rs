//! The names that the input has for its subschemas, and the demands that those names stand for.

use std::path::{Path, PathBuf};

use indexmap::IndexMap;

use super::lowering::{Label, Lowering};
use crate::error::Result;
use crate::json;
use crate::names::{Name, is_short_title};
use crate::schema::graph::{Graph, NodeId};
use crate::schema::kinds::Kinds;

pub(super) type Names = IndexMap<NodeId, Name>;

/// Each named subschema, with the inputs first. Its folder, file, parent and title are kept for
/// when another wants the same name.
pub(super) fn declared_names(graph: &Graph) -> Names {
    let folders = folders(graph);
    let mut names = Names::new();
    for (&id, text) in &graph.names {
        let node = &graph.nodes[id];
        let mut outer = folders[node.place.text].clone();
        let mut segments: Vec<_> = json::segments(&node.place.pointer).collect();
        let is_file = segments.pop().is_none();
        if !is_file && graph.texts.len() > 1 {
            let stem = graph.texts[node.place.text]
                .path
                .as_deref()
                .and_then(Path::file_stem);
            outer.extend(stem.map(|stem| stem.to_string_lossy().replace(".schema", "")));
        }
        let is_keyword = |segment: &String| {
            [
                "$defs",
                "definitions",
                "components",
                "schemas",
                "properties",
            ]
            .contains(&&**segment)
        };
        outer.extend(segments.into_iter().filter(|segment| !is_keyword(segment)));
        // `door/schema.json` has no name but its folder's.
        let folder = (is_file && text == "Root").then(|| outer.pop()).flatten();
        let mut name = match graph.bodies.get(&id) {
            Some(name) => name.clone().suggested(),
            None => Name::derived(folder.as_ref().unwrap_or(text))
                .inside(&outer)
                .declared(),
        };
        if let Some(title) = node.title.as_deref().filter(|title| is_short_title(title)) {
            name = name.or_else(title);
        }
        if graph.bodies.contains_key(&id) {
            name = name.clone().or_else(name.with_suffix("Body").own());
        }
        names.insert(id, name);
    }
    let rank = |id: &NodeId| {
        (
            !graph.components.contains(id),
            !graph.documents.contains(id),
        )
    };
    names.sort_by_cached_key(|id, _| (rank(id), graph.components.get_index_of(id)));
    names
}

/// For each file, the folders that lead to it from the one that all files lie in. So a name does
/// not depend on where the files are checked out.
fn folders(graph: &Graph) -> Vec<Vec<String>> {
    let parent = |path: &PathBuf| Some(path.canonicalize().ok()?.parent()?.to_owned());
    let parents: Vec<_> = (graph.texts.iter())
        .map(|text| text.path.as_ref().and_then(parent))
        .collect();
    let mut top = parents.iter().flatten().next().cloned().unwrap_or_default();
    for parent in parents.iter().flatten() {
        while !parent.starts_with(&top) && top.pop() {}
    }
    let below_top = |parent: &Option<PathBuf>| {
        let path = parent
            .as_ref()
            .and_then(|path| path.strip_prefix(&top).ok());
        let names = path.into_iter().flatten();
        names
            .map(|name| name.to_string_lossy().into_owned())
            .collect()
    };
    parents.iter().map(below_top).collect()
}

impl Lowering<'_> {
    /// Ties each name to the demand that its subschema makes, so that every use shares the type.
    pub fn label(&mut self, names: &Names) -> Result<()> {
        let mut labels = Vec::new();
        for (&id, name) in names {
            let whole = self.graph.demand(&[id])?;
            let kinds = self.kinds_taken(&whole)?;
            let demand = self.graph.narrow(&whole, kinds - Kinds::NULL)?;
            // A mere reference leaves the type to its target, unless both have one name.
            let defers = self.graph.reference_chain(id).skip(1).any(|target| {
                names
                    .get(&target)
                    .is_some_and(|theirs| theirs.own() != name.own())
            });
            let label = |name, is_declared| Label {
                name,
                node: id,
                is_declared,
            };
            let wraps = self.graph.documents.contains(&id) && kinds.contains(Kinds::NULL);
            let own = if wraps {
                name.with_suffix("Value")
            } else {
                name.clone()
            };
            labels.push((u8::from(defers), demand.key(), label(own, !wraps)));
            for kind in demand.kinds.split() {
                let part = self.graph.narrow(&demand, kind)?;
                labels.push((2, part.key(), label(name.with_suffix(kind.label()), false)));
            }
            self.note_owner(id, name);
        }
        labels.sort_by_key(|(rank, ..)| *rank);
        for (_, key, label) in labels
            .into_iter()
            .filter(|(_, key, _)| !key.clauses.is_empty())
        {
            self.labels.entry(key).or_insert(label);
        }
        Ok(())
    }

    /// Records that the properties written inside the subschema `id` are those of `name`. Their
    /// types are then named after it, and not after the first struct that inherits them.
    fn note_owner(&mut self, id: NodeId, name: &Name) {
        let (graph, mut pending) = (&*self.graph, vec![id]);
        let place = &graph.nodes[id].place;
        while let Some(part) = pending.pop() {
            let node = &graph.nodes[part];
            for (_, property) in node.entries("properties") {
                self.owners.insert(property, name.clone());
            }
            let is_written_here = |inner: &NodeId| graph.nodes[*inner].place == *place;
            pending.extend(node.children("$ref").into_iter().filter(is_written_here));
            pending.extend(
                node.children("allOf")
                    .into_iter()
                    .filter(|&inner| !graph.targets.contains(&inner)),
            );
            pending.extend(graph.without_null(part));
        }
    }
}
