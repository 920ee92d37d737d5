//! Merged shapes to the model's types.

use std::collections::{HashMap, HashSet};

use super::shape::{RecordId, Shape, ShapeId, Shapes};
use crate::error::{Error, Result};
use crate::json::Json;
use crate::limits;
use crate::model::{Body, Constant, Field, Integer, ItemId, Member, Model, Presence, Struct, Ty};
use crate::names::Name;

/// Beyond this, `f64` no longer holds every integer.
const EXACT_IN_F64: i128 = 1 << 53;

pub(super) fn lower(
    shapes: &Shapes,
    root: ShapeId,
    mut nouns: HashMap<RecordId, String>,
    name: Name,
    is_lossless: bool,
) -> Result<Model> {
    // The type of a whole document has the user's name, wherever else it turns up.
    shapes
        .record_at(root)
        .and_then(|record| nouns.remove(&record));
    let mut lowering = Lowering {
        shapes,
        nouns,
        model: Model {
            is_lossless,
            ..Model::default()
        },
        structs: HashMap::new(),
        unions: HashMap::new(),
        open_maps: HashSet::new(),
        pending: Vec::new(),
    };
    let inner = if shapes[root].null {
        name.with_suffix("Value")
    } else {
        name.clone()
    };
    let ty = lowering.shape(root, &inner)?;
    // Breadth first, so that an entity is named after its shallowest place.
    while !lowering.pending.is_empty() {
        for (record, id) in std::mem::take(&mut lowering.pending) {
            lowering.fill(record, id)?;
        }
    }
    let mut model = lowering.model;
    let root = match ty {
        Ty::Item(id) if model.items[id].name.own() == name.own() => id,
        ty => model.add_named(name, ty.into())?,
    };
    model.roots.push(root);
    Ok(model)
}

struct Lowering<'a> {
    shapes: &'a Shapes,
    nouns: HashMap<RecordId, String>,
    model: Model,
    structs: HashMap<RecordId, ItemId>,
    unions: HashMap<Vec<Member>, ItemId>,
    /// Maps whose values are being lowered.
    open_maps: HashSet<RecordId>,
    /// Structs that have a name but no fields yet.
    pending: Vec<(RecordId, ItemId)>,
}

impl Lowering<'_> {
    fn shape(&mut self, id: ShapeId, name: &Name) -> Result<Ty> {
        let shape = &self.shapes[id];
        let mixed = shape.kinds().count_ones() > 1;
        let name_as = |kind| {
            if mixed {
                name.with_suffix(kind)
            } else {
                name.clone()
            }
        };
        let mut members = Vec::new();
        if shape.bool {
            members.push(Member::new("Bool", Ty::Bool));
        }
        if let Some(ty) = number(shape, self.model.is_lossless) {
            members.push(Member::new(ty.plain_label().unwrap_or_default(), ty));
        }
        if shape.strings.is_some() {
            members.push(Member::new(
                "String",
                self.string(shape, name_as("String"))?,
            ));
        }
        if let Some(items) = shape.items {
            members.push(Member::new(
                "List",
                Ty::List(Box::new(self.shape(items, &name.element("Item"))?)),
            ));
        }
        if let Some(record) = self.shapes.record_at(id) {
            members.push(Member::new(
                "Object",
                self.record(record, name_as("Object"))?,
            ));
        }
        let ty = match &*members {
            [] => return Ok(Ty::Any),
            [only] => only.value.ty.clone(),
            _ => self.union(members, name)?,
        };
        Ok(if shape.null {
            Ty::Nullable(Box::new(ty))
        } else {
            ty
        })
    }

    fn string(&mut self, shape: &Shape, name: Name) -> Result<Ty> {
        let Some(strings) = shape.strings.as_ref().filter(|_| shape.is_enum) else {
            return Ok(Ty::String);
        };
        if strings.len() > limits::SAMPLED_VARIANTS {
            return Err(Error::new(format!(
                "the enum `{}` has more than the limit of {} values",
                name.own(),
                limits::SAMPLED_VARIANTS
            )));
        }
        let constant = |text: &String| Constant {
            value: Json::text(text),
            label: text.clone(),
            docs: String::new(),
        };
        self.model
            .add(name, Body::Enum(strings.iter().map(constant).collect()))
            .map(Ty::Item)
    }

    fn union(&mut self, members: Vec<Member>, name: &Name) -> Result<Ty> {
        if let Some(&id) = self.unions.get(&members) {
            return Ok(Ty::Item(id));
        }
        let labels: Option<Vec<_>> = members
            .iter()
            .map(|member| member.value.ty.plain_label())
            .collect();
        let name = labels
            .filter(|labels| labels.len() <= 3)
            .map_or_else(|| name.clone(), |labels| Name::derived(&labels.join("Or")));
        let id = self.model.add(
            name,
            Body::Union {
                tag: None,
                members: members.clone(),
            },
        )?;
        self.unions.insert(members, id);
        Ok(Ty::Item(id))
    }

    fn record(&mut self, id: RecordId, name: Name) -> Result<Ty> {
        let record = self.shapes.record(id);
        if let Some(values) = record.values {
            return self.map(id, values, name);
        }
        if record.fields.is_empty() {
            return Ok(Ty::Map(Box::new(Ty::Any)));
        }
        if let Some(&item) = self.structs.get(&id) {
            return Ok(Ty::Item(item));
        }
        let name = self
            .nouns
            .get(&id)
            .map_or(name.clone(), |noun| name.with_own(noun.clone()));
        let item = self.model.add(name, Body::Struct(Struct::default()))?;
        self.structs.insert(id, item);
        self.pending.push((id, item));
        Ok(Ty::Item(item))
    }

    /// Merging can make a map its own value, and then it needs a name.
    fn map(&mut self, id: RecordId, values: ShapeId, name: Name) -> Result<Ty> {
        if let Some(&item) = self.structs.get(&id) {
            return Ok(Ty::Item(item));
        }
        if !self.open_maps.insert(id) {
            let item = self.model.add(name, Body::Newtype(Ty::Any))?;
            self.structs.insert(id, item);
            return Ok(Ty::Item(item));
        }
        let map = Ty::Map(Box::new(self.shape(values, &name.element("Entry"))?));
        self.open_maps.remove(&id);
        let Some(&item) = self.structs.get(&id) else {
            return Ok(map);
        };
        self.model.items[item].body = Body::Newtype(map);
        Ok(Ty::Item(item))
    }

    fn fill(&mut self, id: RecordId, item: ItemId) -> Result<()> {
        let (record, name) = (self.shapes.record(id), self.model.items[item].name.clone());
        // What every field of `Links` holds is a `Link`.
        let held: HashSet<_> = record
            .fields
            .values()
            .map(|&field| self.shapes.record_at(field))
            .collect();
        if let ([Some(held)], 2..) = (&*Vec::from_iter(held), record.fields.len()) {
            self.nouns
                .insert(*held, name.element("Entry").own().to_owned());
        }
        let mut fields = Vec::new();
        for (key, &field) in &record.fields {
            let presence = if self.shapes[field].count < record.count {
                Presence::Sometimes
            } else {
                Presence::Always
            };
            fields.push(Field::new(
                key,
                self.shape(field, &name.child(key))?.into(),
                presence,
            ));
        }
        self.model.items[item].body = Body::Struct(Struct {
            fields,
            ..Struct::default()
        });
        Ok(())
    }
}

fn number(shape: &Shape, is_lossless: bool) -> Option<Ty> {
    if shape.float && is_lossless {
        return Some(Ty::Number);
    }
    let Some((least, greatest)) = shape.integers else {
        return shape.float.then_some(Ty::F64);
    };
    Some(match shape.float {
        true if least.abs().max(greatest.abs()) > EXACT_IN_F64 => Ty::Number,
        true => Ty::F64,
        false if greatest <= i64::MAX.into() => Ty::Integer(Integer::I64),
        false if least >= 0 => Ty::Integer(Integer::U64),
        false => Ty::Integer(Integer::I128),
    })
}
