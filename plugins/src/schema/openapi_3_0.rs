//! Restricts a schema to what OpenAPI 3.0 allows.
//!
//! The settings of schemars for that version rewrite `null`, `const`, `examples` and
//! `unevaluatedProperties` afterwards, so those stay. They leave everything else as it is.

use alloc::vec::Vec;

use schemars::{SchemaGenerator, consts::meta_schemas};
use serde_json::{Value, json};

use super::keywords::{self, Keywords, choice, is_less, push};

/// The keywords that OpenAPI 3.0 has, and those that schemars rewrites.
const ALLOWED: &str = "$ref title description type format default enum nullable deprecated \
    readOnly writeOnly example externalDocs discriminator xml allOf anyOf oneOf not multipleOf \
    minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength pattern items minItems \
    maxItems uniqueItems properties required additionalProperties minProperties maxProperties \
    const examples unevaluatedProperties";

pub(super) fn is_wanted(generator: &SchemaGenerator) -> bool {
    generator.settings().meta_schema.as_deref() == Some(meta_schemas::OPENAPI3)
}

/// What cannot be said is left out, so the schema may accept more. A second run changes nothing.
pub(super) fn restrict(schema: &mut Value) {
    let mut own = keywords::of(schema.take());
    exclusive_bound(&mut own, "exclusiveMinimum", "minimum", is_less);
    exclusive_bound(&mut own, "exclusiveMaximum", "maximum", |a, b| {
        is_less(b, a)
    });
    condition(&mut own);
    refused_keys(&mut own);
    positions(&mut own);
    several_types(&mut own);
    if own.remove("patternProperties").is_some() {
        own.remove("additionalProperties");
    }
    own.retain(|keyword, value| {
        let is_empty = keyword == "required" && *value == json!([]);
        let is_allowed = ALLOWED.split_whitespace().any(|allowed| allowed == keyword);
        !is_empty && (is_allowed || keyword.starts_with("x-"))
    });
    for (keyword, value) in &mut own {
        match (keyword.as_str(), value) {
            ("properties", Value::Object(schemas)) => schemas.values_mut().for_each(restrict),
            ("allOf" | "anyOf" | "oneOf", Value::Array(schemas)) => {
                schemas.iter_mut().for_each(restrict);
            }
            ("additionalProperties" | "unevaluatedProperties", Value::Bool(_)) => {}
            ("additionalProperties" | "unevaluatedProperties" | "items" | "not", schema) => {
                restrict(schema);
            }
            _ => {}
        }
    }
    *schema = own.into();
}

/// In 3.0 an exclusive bound is a flag beside the bound itself.
fn exclusive_bound(
    own: &mut Keywords,
    flag: &str,
    keyword: &str,
    is_looser: fn(&Value, &Value) -> bool,
) {
    let Some(bound) = own.get(flag).filter(|bound| bound.is_number()).cloned() else {
        return;
    };
    if own.get(keyword).is_some_and(|own| is_looser(&bound, own)) {
        own.remove(flag);
    } else {
        own.insert(keyword.into(), bound);
        own.insert(flag.into(), true.into());
    }
}

/// `if`, `then` and `else`, as a choice between the two cases.
fn condition(own: &mut Keywords) {
    if let Some(test) = own.remove("if") {
        let [yes, no] = ["then", "else"].map(|case| own.remove(case).unwrap_or(json!({})));
        let cases = json!([{"allOf": [test, yes]}, {"allOf": [{"not": test}, no]}]);
        push(own, "allOf", json!({"anyOf": cases}));
    }
}

/// 3.0 has no `propertyNames`. The keys that an `other` variant lacks must still be stated, or its
/// case would overlap with those of the known variants.
fn refused_keys(own: &mut Keywords) {
    let Some(names) = own.remove("propertyNames") else {
        return;
    };
    let only = names["not"].get("const").map(core::slice::from_ref);
    if let Some(keys) = only.or(names["not"]["enum"].as_array().map(Vec::as_slice)) {
        let cases = keys.iter().map(|key| json!({"required": [key]})).collect();
        push(own, "allOf", json!({"not": choice("anyOf", cases)}));
    }
}

/// 3.0 has no tuples, and wants `items` for every array.
fn positions(own: &mut Keywords) {
    if let Some(Value::Array(mut members)) = own.remove("prefixItems") {
        let most = own.get("maxItems").and_then(Value::as_u64);
        if most.is_none_or(|most| most > members.len() as u64) {
            members.push(own.remove("items").unwrap_or(json!({})));
        }
        members.dedup();
        own.insert("items".into(), choice("anyOf", members));
    }
    if types(own).iter().any(|kind| kind == "array") {
        own.entry("items").or_insert(json!({}));
    }
}

/// In 3.0 `type` has one name, beside which only null may be allowed.
fn several_types(own: &mut Keywords) {
    let kinds = types(own);
    if kinds.iter().filter(|kind| *kind != "null").count() > 1 {
        own.remove("type");
        let cases: Vec<Value> = kinds.iter().map(|kind| json!({"type": kind})).collect();
        push(own, "allOf", json!({"anyOf": cases}));
    }
}

fn types(own: &Keywords) -> Vec<Value> {
    match own.get("type") {
        Some(Value::Array(kinds)) => kinds.clone(),
        kind => kind.cloned().into_iter().collect(),
    }
}
