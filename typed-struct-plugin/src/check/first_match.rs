//! Gives a key that several fields or variants have to the first of them, as serde's derive does.
//!
//! serde reads a key with a `match`, whose arms are in the order of the declaration. Our tables have
//! all main keys before any alias, so the later claims are taken out here.

use std::collections::HashMap;

use crate::model::{Data, Definition, Keys, Shape, Tag};

pub(super) fn drop_later_claims(definition: &mut Definition) {
    let variants = match &mut definition.data {
        Data::Struct(shape) => return fields(shape),
        Data::Enum(variants) => variants,
    };
    let mut taken = Taken::default();
    for variant in variants {
        fields(&mut variant.shape);
        let wire = &mut variant.wire;
        if variant.tag == Tag::Text && !wire.untagged && !wire.skip_deserializing {
            // Every variant needs a main key, and of two equal ones a reader finds the first. So a
            // variant whose key is an earlier one's alias repeats that one's main key instead.
            let earlier = taken.0.get(&wire.keys.read).cloned();
            taken.claim(&mut wire.keys);
            if let Some(earlier) = earlier {
                wire.keys.accepted[0].clone_from(&earlier);
                wire.keys.read = earlier;
            }
        }
    }
}

fn fields(shape: &mut Shape) {
    let mut taken = Taken::default();
    for field in &mut shape.fields {
        if !field.wire.flatten && !field.wire.skip_deserializing {
            taken.claim(&mut field.wire.keys);
        }
    }
}

/// Each key and alias so far, with the main key that leads to its owner.
#[derive(Default)]
struct Taken(HashMap<String, String>);

impl Taken {
    /// Removes the aliases that are taken, and takes the rest.
    fn claim(&mut self, keys: &mut Keys) {
        let is_taken = |alias: &mut String| self.0.contains_key(alias);
        keys.declared -= keys.accepted.extract_if(1..keys.declared, is_taken).count();
        let main = self.0.get(&keys.read).unwrap_or(&keys.read).clone();
        for key in &keys.accepted[..keys.declared] {
            self.0.entry(key.clone()).or_insert_with(|| main.clone());
        }
    }
}
