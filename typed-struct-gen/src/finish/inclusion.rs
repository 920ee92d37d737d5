//! Turns `extends` into `include` where the base's fields can be taken over as they are.

use std::collections::HashMap;

use crate::model::{Body, Field, ItemId, Model, Others};
use crate::names::field_names;

pub(super) fn include_bases(model: &mut Model) {
    // Lowering gave each struct all its fields, inherited or not.
    let includable: HashMap<ItemId, Vec<Field>> = (model.items.iter().enumerate())
        .filter_map(|(id, item)| match &item.body {
            Body::Struct(body)
                if item.rules.is_empty() && !matches!(body.others, Others::Kept(_)) =>
            {
                Some((id, body.fields.clone()))
            }
            _ => None,
        })
        .collect();
    for item in &mut model.items {
        let Body::Struct(body) = &mut item.body else {
            continue;
        };
        if body.bases.is_empty() {
            continue;
        }
        let own_names = names(&body.fields);
        let mut inherited: HashMap<&str, &Field> = HashMap::new();
        body.bases.retain(|base| {
            // A field replaces an included one by name, so both structs must name each key alike.
            let fits = |fields: &&Vec<Field>| {
                names(fields).iter().all(|(key, name)| {
                    own_names.get(key) == Some(name) && !inherited.contains_key(key.as_str())
                })
            };
            includable
                .get(base)
                .filter(fits)
                .map(|fields| inherited.extend(fields.iter().map(|field| (&*field.key, field))))
                .is_some()
        });
        for field in body
            .fields
            .iter_mut()
            .filter(|field| inherited.get(&*field.key) == Some(&&**field))
        {
            field.is_included = true;
        }
    }
}

fn names(fields: &[Field]) -> HashMap<String, String> {
    let keys: Vec<_> = fields.iter().map(|field| field.key.as_str()).collect();
    keys.iter()
        .map(|&key| key.to_owned())
        .zip(field_names(&keys))
        .collect()
}
