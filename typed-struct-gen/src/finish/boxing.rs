//! Where a `Box` goes: in types that contain themselves, and around the large members of unions.

use std::collections::{HashMap, HashSet};

use crate::model::{Body, Integer, ItemId, Model, Others, Ty};

/// Clippy's bound on how much the members of an enum may differ in size.
const LARGE_BYTES: usize = 200;

pub(super) fn break_cycles(model: &mut Model) {
    let (mut open, mut done) = (HashSet::new(), HashSet::new());
    for id in model.reachable() {
        box_back_edges(model, id, &mut open, &mut done);
    }
}

fn box_back_edges(
    model: &mut Model,
    id: ItemId,
    open: &mut HashSet<ItemId>,
    done: &mut HashSet<ItemId>,
) {
    if !done.insert(id) {
        return;
    }
    open.insert(id);
    let mut inner = Vec::new();
    for ty in held_inline(&mut model.items[id].body) {
        match *ty {
            Ty::Item(target) if open.contains(&target) => {
                *ty = Ty::Boxed(Box::new(Ty::Item(target)))
            }
            Ty::Item(target) => inner.push(target),
            _ => {}
        }
    }
    inner
        .into_iter()
        .for_each(|target| box_back_edges(model, target, open, done));
    open.remove(&id);
}

/// The types that lie within a value of `body`, and not on the heap.
fn held_inline(body: &mut Body) -> Vec<&mut Ty> {
    let mut pending: Vec<&mut Ty> = match body {
        Body::Struct(body) => body
            .fields
            .iter_mut()
            .map(|field| &mut field.value.ty)
            .collect(),
        Body::Union { members, .. } => members
            .iter_mut()
            .map(|member| &mut member.value.ty)
            .collect(),
        Body::Newtype(ty) | Body::Alias(ty) => vec![ty],
        Body::Enum(_) => Vec::new(),
    };
    let mut leaves = Vec::new();
    while let Some(ty) = pending.pop() {
        match ty {
            Ty::Nullable(inner) => pending.push(inner),
            Ty::Tuple(elements) => pending.extend(elements),
            leaf => leaves.push(leaf),
        }
    }
    leaves
}

pub(super) fn shrink_unions(model: &mut Model) {
    let mut sizes = HashMap::new();
    for id in model.reachable() {
        size_of(model, &Ty::Item(id), &mut sizes);
    }
}

/// An upper bound on the size of `ty`, once the unions in it have been shrunk.
fn size_of(model: &mut Model, ty: &Ty, sizes: &mut HashMap<ItemId, usize>) -> usize {
    match ty {
        Ty::Integer(Integer::I128) | Ty::Number | Ty::String | Ty::List(_) => 24,
        Ty::Null | Ty::Bool | Ty::Integer(_) | Ty::F64 | Ty::Boxed(_) => 8,
        Ty::Map(_) if !model.is_lossless => 24,
        // An `IndexMap`, which a `Value` also holds under serde_json's `preserve_order`.
        Ty::Map(_) | Ty::Any | Ty::Checked => 72,
        Ty::Nullable(inner) => size_of(model, inner, sizes).saturating_add(8),
        Ty::Tuple(elements) => elements.iter().fold(0, |sum, element| {
            size_of(model, element, sizes).saturating_add(sum)
        }),
        Ty::Item(id) => sizes.get(id).copied().unwrap_or_else(|| {
            let mut body = std::mem::replace(&mut model.items[*id].body, Body::Enum(Vec::new()));
            let size = size_of_body(model, &mut body, sizes);
            model.items[*id].body = body;
            *sizes.entry(*id).or_insert(size)
        }),
    }
}

fn size_of_body(model: &mut Model, body: &mut Body, sizes: &mut HashMap<ItemId, usize>) -> usize {
    match body {
        Body::Enum(_) => 8,
        Body::Newtype(ty) | Body::Alias(ty) => size_of(model, ty, sizes),
        Body::Struct(body) => {
            let others = if let Others::Kept(map) = &body.others {
                size_of(model, &map.ty, sizes)
            } else {
                0
            };
            body.fields.iter().fold(others, |sum, field| {
                size_of(model, &field.value.ty, sizes)
                    .saturating_add(sum)
                    .saturating_add(8)
            })
        }
        Body::Union { members, .. } => {
            let mut largest = 8;
            for member in members {
                match size_of(model, &member.value.ty, sizes) {
                    size if size <= LARGE_BYTES => largest = largest.max(size),
                    _ => member.value.ty = Ty::Boxed(Box::new(member.value.ty.clone())),
                }
            }
            largest + 8
        }
    }
}
