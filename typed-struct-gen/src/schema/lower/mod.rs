//! The graph to the model. This file picks the types to declare; the others say what each is.
//!
//! Every type comes from a [`Demand`](demand::Demand). It is split by kind of value, and each kind
//! becomes a Rust type with rules. The keywords that are left become a check on that type.

mod array;
mod branches;
mod choice;
mod constants;
mod defaults;
mod demand;
mod describe;
mod lowering;
mod naming;
mod object;
mod properties;
mod relations;
mod retention;
mod scalar;
mod sharing;
mod vacuous;
mod value;

use std::collections::HashMap;

use super::Options;
use super::export::all_of;
use super::graph::{Graph, NodeId};
use super::kinds::Kinds;
use super::validator;
use crate::error::{Error, Result};
use crate::json::Json;
use crate::model::{Body, ItemId, Member, Model, Ty};
use crate::names::Name;
use lowering::Lowering;

pub(super) fn lower(graph: &mut Graph, name: Option<&str>, options: &Options) -> Result<Model> {
    let mut names = naming::declared_names(graph);
    let mut documents = graph.documents.iter().copied();
    let main =
        (documents.find(|id| !graph.targets.contains(id))).or(graph.documents.first().copied());
    let asked_for = main.filter(|_| name.is_some());
    // One of several files keeps its own name, and the user's becomes an alias for it.
    let mut alias = None;
    if let Some((main, name)) = asked_for.zip(name.map(Name::exact)) {
        if graph.documents.len() == 1 || names[&main].own() == name.own() {
            names.insert(main, name);
        } else {
            alias = Some((main, name));
        }
    }
    let mut lowering = Lowering::new(graph, options);
    lowering.label(&names)?;

    let mut items = HashMap::new();
    for (&id, own) in &names {
        let graph = &lowering.graph;
        let is_needed = asked_for == Some(id)
            || graph.components.contains(&id)
            || graph.bodies.contains_key(&id);
        if let Some(item) = lowering.declare_named(id, own, is_needed)? {
            lowering.model.roots.push(item);
            items.insert(id, item);
        }
    }
    if let Some((main, alias)) = alias {
        let item = lowering
            .model
            .add_named(alias, Ty::Item(items[&main]).into())?;
        lowering.model.roots.insert(0, item);
    }
    for &id in names.keys() {
        lowering.link_bases(id, &items);
    }
    lowering.finish()
}

impl Lowering<'_> {
    /// The item for a document or a definition, if it deserves one whether or not it is used.
    fn declare_named(
        &mut self,
        id: NodeId,
        name: &Name,
        is_needed: bool,
    ) -> Result<Option<ItemId>> {
        let node = &self.graph.nodes[id];
        let is_document = self.graph.documents.contains(&id);
        let has_definitions = self.graph.names.len() > self.graph.documents.len();
        let says_nothing = node.is_blank() && (!is_document || has_definitions);
        // The fragments that `allOf` puts together are no types in their own right.
        let is_fragment =
            !is_document && self.graph.targets.contains(&id) && node.kinds != Kinds::OBJECT;
        if !is_needed
            && (node.is_abstract || says_nothing || is_fragment || self.variants.contains(&id))
        {
            return Ok(None);
        }
        let value = self.value(&[id], name)?.unwrap_or_else(|| self.nothing());
        let inner = if let Ty::Nullable(inner) = &value.ty {
            &**inner
        } else {
            &value.ty
        };
        let item = if let Ty::Item(item) = inner {
            Some(*item)
        } else {
            None
        };
        let is_own = |item: &ItemId| {
            self.model.items[*item].name.own() == name.own() && value.rules.is_empty()
        };
        if let Some(item) = item
            .filter(is_own)
            .filter(|_| !is_document || *inner == value.ty)
        {
            // It may be a shared item that happens to be called so, and must now stay so.
            let own = &mut self.model.items[item].name;
            if !own.is_declared() {
                *own = name.clone();
            }
            return Ok(Some(item));
        }
        if !is_needed && !is_document && self.graph.targets.contains(&id) {
            return Ok(None);
        }
        let item = match item
            .filter(|_| *inner != value.ty)
            .map(|item| self.model.items[item].body.clone())
        {
            // `Root::Null` is plainer than an `Option` of a second name.
            Some(Body::Union {
                tag: None,
                mut members,
            }) if item.is_some_and(|item| self.model.items[item].rules.is_empty()) => {
                members.push(Member::new("Null", Ty::Null));
                self.model
                    .add(name.clone(), Body::Union { tag: None, members })?
            }
            _ => self.model.add_named(name.clone(), value)?,
        };
        self.model.items[item].docs = self.graph.docs(&[id]);
        Ok(Some(item))
    }

    /// Records which structs a struct `extends`. An abstract base has no type, so its own bases count.
    fn link_bases(&mut self, id: NodeId, items: &HashMap<NodeId, ItemId>) {
        let Some(&item) = items.get(&id) else { return };
        let mut pending =
            indexmap::IndexSet::<NodeId>::from_iter(self.graph.nodes[id].children("extends"));
        let mut next = 0;
        while let Some(&base) = pending.get_index(next) {
            next += 1;
            match (items.get(&base), &mut self.model.items[item].body) {
                (Some(&base), Body::Struct(body)) if base != item => body.bases.push(base),
                _ => pending.extend(
                    ["$ref", "extends"]
                        .iter()
                        .flat_map(|keyword| self.graph.nodes[base].children(keyword)),
                ),
            }
        }
    }

    /// Proves that no check can fail to compile when it is first used.
    fn finish(mut self) -> Result<Model> {
        let checks: Vec<Json> = self.model.checks.iter().cloned().collect();
        validator::compile(&self.exporter.standalone(all_of(checks)))
            .map_err(|cause| Error::new(format!("a constraint cannot be checked: {cause}")))?;
        self.name_shared_items();
        let keepers = if self.options.keep_unknown || self.options.lossless {
            (0..self.model.items.len()).collect()
        } else {
            self.structs_that_keep_keys()?
        };
        self.model.definitions = self.exporter.definitions;
        self.model.is_lossless = self.options.lossless;
        for id in keepers {
            if let Body::Struct(body) = &mut self.model.items[id].body {
                body.keep_others();
            }
        }
        Ok(self.model)
    }
}
