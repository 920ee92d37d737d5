//! Keys that two fields or two variants share.

use std::collections::HashMap;

use quote::ToTokens;
use syn::Ident;

use crate::{
    mistakes::Mistakes,
    model::{Computed, Definition, Expression, Field, Keys, Shape, Style, Tagging, TypeWire},
};

pub(super) fn keys(definition: &Definition, mistakes: &Mistakes) {
    let wire = &definition.wire;
    if let Some(shape) = definition.shape() {
        fields(shape, wire, true, mistakes);
    }
    let has_tags = !matches!(wire.tagging, Tagging::Untagged | Tagging::Union);
    let mut tags = Claims::new("variant", mistakes);
    tags.may_share_names = wire.follows_serde;
    for variant in definition.variants() {
        fields(&variant.shape, wire, !variant.wire.untagged, mistakes);
        // Two variants may be written alike, as in serde: that loses nothing on the wire.
        if has_tags && reads(wire) && !variant.wire.untagged && !variant.wire.skip_deserializing {
            let (keys, aliases) = (&variant.wire.keys, &variant.wire.aliases);
            tags.claim(&variant.name, keys, &keys.accepted, aliases);
        }
    }
}

fn reads(wire: &TypeWire) -> bool {
    wire.deserialize && wire.from.is_none() && wire.try_from.is_none()
}

fn fields(shape: &Shape, wire: &TypeWire, is_tagged: bool, mistakes: &Mistakes) {
    if shape.style != Style::Named || wire.transparent.is_some() {
        return;
    }
    let (mut read, mut written) = (
        Claims::new("field", mistakes),
        Claims::new("field", mistakes),
    );
    // Two fields that are read never may: a reader expects each key in its turn, so either could get it.
    written.may_share_names = wire.follows_serde;
    for field in shape.fields.iter().filter(|field| !field.wire.flatten) {
        let keys = &field.wire.keys;
        let is_read = reads(wire) && !field.wire.skip_deserializing;
        let is_written = wire.serialize && wire.into.is_none() && !field.wire.skip_serializing;
        let is_sound =
            !is_read || read.claim(&field.name, keys, &keys.accepted, &field.wire.aliases);
        // Fields that are left out by turns may share the key that they write.
        if is_sound && is_written && field.wire.skip_serializing_if.is_none() {
            written.claim(&field.name, keys, std::slice::from_ref(&keys.write), &[]);
        }
        if let Tagging::Internal { tag } = &wire.tagging
            && is_tagged
            && ((is_read && keys.accepted.contains(tag)) || (is_written && keys.write == *tag))
        {
            let name = &field.name;
            let message =
                format!("the field `{name}` and the tag share the key {tag:?}; rename one of them");
            mistakes.on(name, message);
        }
    }
    computed(shape, wire, is_tagged, mistakes);
}

/// A computed key may be no field's in either direction, since readers pass over it.
fn computed(shape: &Shape, wire: &TypeWire, is_tagged: bool, mistakes: &Mistakes) {
    for (position, Computed { name, key, .. }) in shape.computed.iter().enumerate() {
        let has_key = |field: &&Field| {
            let own = &field.wire;
            !own.flatten
                && (!own.skip_serializing && own.keys.write == *key
                    || !own.skip_deserializing && own.keys.accepted.contains(key))
        };
        let other = if let Some(field) = shape.fields.iter().find(has_key) {
            format!("the field `{}`", field.name)
        } else if shape.computed[..position]
            .iter()
            .any(|earlier| earlier.key == *key)
        {
            "another computed value".to_owned()
        } else if is_tagged && matches!(&wire.tagging, Tagging::Internal { tag } if tag == key) {
            "the tag".to_owned()
        } else {
            continue;
        };
        mistakes.on(
            name,
            format_args!(
                "the computed `{name}` and {other} share the key {key:?}; rename one of them"
            ),
        );
    }
}

/// Why a field or a variant has a key.
#[derive(Clone, Copy)]
enum Origin<'a> {
    Name,
    Alias(&'a Expression),
    Case,
}

/// Who has each key.
struct Claims<'a> {
    kind: &'static str,
    owners: HashMap<&'a str, (&'a Ident, Origin<'a>)>,
    /// Two may have the same main key, as they may under serde's derives.
    may_share_names: bool,
    mistakes: &'a Mistakes,
}

impl<'a> Claims<'a> {
    fn new(kind: &'static str, mistakes: &'a Mistakes) -> Self {
        Claims {
            kind,
            owners: HashMap::new(),
            may_share_names: false,
            mistakes,
        }
    }

    /// Reports the first of `spellings` that is taken, and returns whether all were free.
    fn claim(
        &mut self,
        name: &'a Ident,
        keys: &Keys,
        spellings: &'a [String],
        aliases: &'a [Expression],
    ) -> bool {
        for (position, key) in spellings.iter().enumerate() {
            let is_key = |alias: &&Expression| alias.text().as_ref() == Some(key);
            let origin = match position {
                0 => Origin::Name,
                _ if position >= keys.declared => Origin::Case,
                _ => aliases
                    .iter()
                    .find(is_key)
                    .map_or(Origin::Name, Origin::Alias),
            };
            let Some((other, earlier)) = self.owners.insert(key, (name, origin)) else {
                continue;
            };
            let (place, fix): (&dyn ToTokens, _) = match (origin, earlier) {
                (Origin::Name, Origin::Name) if self.may_share_names => continue,
                (Origin::Alias(alias), _) | (_, Origin::Alias(alias)) => {
                    (alias, "remove this alias")
                }
                (Origin::Case, _) | (_, Origin::Case) => (
                    name,
                    "change the name of one, or leave that case out of `accept_case`",
                ),
                _ => (name, "give one of them another key with `rename = \"..\"`"),
            };
            let kind = self.kind;
            self.mistakes.on(
                place,
                format_args!("the {kind}s `{other}` and `{name}` share the key {key:?}; {fix}"),
            );
            return false;
        }
        true
    }
}
