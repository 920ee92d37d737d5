//! The schema of an enum, in each of its forms.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde_json::{Value, json};

use super::declaration::{Style, Tag, Tagging, Variant};
use super::describe::Form;
use super::keywords::{among, both, choice, kind};
use super::object::{Object, with_tag};
use super::structs::Maker;

pub(super) fn schema(maker: &mut Maker<'_, '_>, variants: &[Variant], tagging: Tagging) -> Value {
    let (is_reading, is_writing) = (maker.halves.reads(), maker.halves.writes());
    let tags = |variant: &Variant| {
        let read = if is_reading { variant.read } else { &[] };
        let written = variant.written.iter();
        let written = written.filter(|tag| is_writing && !read.contains(tag));
        Vec::from_iter(read.iter().chain(written).copied())
    };
    let present = variants.iter().filter(|variant| !tags(variant).is_empty());
    let (untagged, tagged): (Vec<&Variant>, Vec<&Variant>) =
        present.partition(|variant| variant.is_untagged || matches!(tagging, Tagging::Untagged));
    let takes_unknown =
        |variant: &Variant| variant.is_other && (is_reading || variant.shape.style != Style::Unit);
    let (other, known): (Vec<&Variant>, Vec<&Variant>) = tagged
        .into_iter()
        .partition(|variant| takes_unknown(variant));

    let known: Vec<(&Variant, Vec<Tag>)> = known
        .into_iter()
        .map(|variant| (variant, tags(variant)))
        .collect();
    let mut cases = match (tagging, maker.form) {
        (Tagging::External, Form::Entries) if !known.is_empty() => {
            [one_key_of(maker, &known)].into()
        }
        _ => cases(maker, &known, tagging),
    };
    let known: Vec<Tag> = known.iter().flat_map(|(_, tags)| tags).copied().collect();
    cases.extend(other.iter().map(|variant| {
        variant
            .docs
            .add_to(unknown(maker, variant, &known, tagging))
    }));

    let mut forms = Vec::from_iter((!cases.is_empty()).then(|| choice("oneOf", cases)));
    for variant in untagged {
        forms.push(
            variant
                .docs
                .add_to(maker.content(&variant.shape, maker.form)),
        );
    }
    choice("anyOf", forms)
}

/// Variants that are only a name, and have no docs, share one case.
fn cases(
    maker: &mut Maker<'_, '_>,
    variants: &[(&Variant, Vec<Tag>)],
    tagging: Tagging,
) -> Vec<Value> {
    let (mut cases, mut names) = (Vec::new(), Vec::new());
    for (variant, tags) in variants {
        if matches!(tagging, Tagging::External)
            && is_unit(maker, variant)
            && variant.docs.is_empty()
        {
            names.extend(values(tags));
        } else {
            cases.push(variant.docs.add_to(case(maker, variant, tags, tagging)));
        }
    }
    if !names.is_empty() {
        cases.insert(0, among(names));
    }
    cases
}

/// Among other keys, even a variant without data is a key.
fn one_key_of(maker: &mut Maker<'_, '_>, variants: &[(&Variant, Vec<Tag>)]) -> Value {
    let (mut object, mut entries) = (Object::default(), Vec::new());
    for (variant, tags) in variants {
        let data = variant
            .docs
            .add_to(maker.content(&variant.shape, Form::Value));
        entries.extend(tags.iter().map(|tag| (key(tag), data.clone())));
    }
    object.add_choice(entries);
    object.finish(true)
}

fn is_unit(maker: &Maker<'_, '_>, variant: &Variant) -> bool {
    matches!(variant.shape.style, Style::Unit | Style::Newtype)
        && maker.present(&variant.shape).is_empty()
}

fn values(tags: &[Tag]) -> Vec<Value> {
    tags.iter().map(|tag| tag.value()).collect()
}

/// A tag as the key of an object.
fn key(tag: &Tag) -> String {
    match tag.value() {
        Value::String(text) => text,
        literal => literal.to_string(),
    }
}

fn case(maker: &mut Maker<'_, '_>, variant: &Variant, tags: &[Tag], tagging: Tagging) -> Value {
    let (tag, shape, mut object) = (among(values(tags)), &variant.shape, Object::default());
    match tagging {
        Tagging::Internal(key) if is_unit(maker, variant) => {
            object.add(&[key], &tag, true);
            object.finish(maker.is_closed)
        }
        Tagging::Internal(key) => with_tag(maker.content(shape, Form::Entries), key, &tag),
        Tagging::Adjacent(key, content) => {
            let is_needed = match (shape.style, maker.present(shape).as_slice()) {
                (Style::Newtype, [field]) => !maker.halves.reads() || !field.takes_absence(),
                _ => !is_unit(maker, variant),
            };
            object.add(&[key], &tag, true);
            if maker.halves.reads() || is_needed {
                object.add(&[content], &maker.content(shape, Form::Value), is_needed);
            }
            object.finish(maker.is_closed)
        }
        _ if is_unit(maker, variant) => tag,
        _ => {
            let keys: Vec<String> = tags.iter().map(key).collect();
            object.add(
                &Vec::from_iter(keys.iter().map(String::as_str)),
                &maker.content(shape, Form::Value),
                true,
            );
            object.finish(true)
        }
    }
}

/// The case of `other`: any tag that is not `known`.
fn unknown(maker: &mut Maker<'_, '_>, variant: &Variant, known: &[Tag], tagging: Tagging) -> Value {
    let mut kinds: Vec<&str> = values(known).iter().map(kind).collect();
    kinds.sort_unstable();
    kinds.dedup();
    let kinds = match kinds.as_slice() {
        [] => json!("string"),
        [only] => json!(only),
        _ => json!(kinds),
    };
    let mut tag = json!({"type": kinds, "not": among(values(known))});
    if known.iter().any(|tag| matches!(tag, Tag::Integer(_))) {
        tag = both(tag, json!({"minimum": i64::MIN, "maximum": u64::MAX}));
    }
    let mut object = Object::default();
    let schema = match tagging {
        Tagging::Internal(key) => {
            object.add(&[key], &tag, true);
            object.finish(false)
        }
        Tagging::Adjacent(key, content) => {
            object.add(&[key], &tag, true);
            object.add(&[content], &json!({}), false);
            object.finish(maker.is_closed && variant.shape.style == Style::Unit)
        }
        _ if variant.shape.style == Style::Unit => tag,
        _ => {
            let names = json!({"not": among(known.iter().map(|tag| key(tag).into()).collect())});
            json!({"anyOf": [tag, {"type": "object", "minProperties": 1, "maxProperties": 1, "propertyNames": names}]})
        }
    };
    match variant.shape.style {
        Style::Unit => schema,
        _ => both(schema, maker.content(&variant.shape, Form::Value)),
    }
}
