//! Keys that a validator ignores, though their author likely meant them to constrain.

use super::openapi;
use crate::json::Json;
use crate::schema::graph::{Graph, Node};
use crate::schema::kinds::Kinds;

#[rustfmt::skip]
const CONSTRAINTS: &[&str] = &[
    "$dynamicRef", "$recursiveRef", "$ref", "additionalItems", "additionalProperties", "allOf",
    "anyOf", "const", "contains", "dependencies", "dependentRequired", "dependentSchemas",
    "disallow", "divisibleBy", "else", "enum", "exclusiveMaximum", "exclusiveMinimum", "extends",
    "format", "if", "items", "maxContains", "maxItems", "maxLength", "maxProperties", "maximum",
    "minContains", "minItems", "minLength", "minProperties", "minimum", "multipleOf", "not",
    "oneOf", "pattern", "patternProperties", "prefixItems", "properties", "propertyNames",
    "required", "then", "type", "unevaluatedItems", "unevaluatedProperties", "uniqueItems",
];

/// The warning for a key of `schema` that is no keyword, if it deserves one.
pub(super) fn unknown(schema: &Json, key: &str) -> Option<String> {
    if CONSTRAINTS.contains(&key) {
        return None;
    }
    if key == "nullable" && schema.get(key) == Some(&Json::Bool(true)) {
        return Some("`nullable` is OpenAPI's, and is ignored; add \"null\" to `type`".into());
    }
    if key == "discriminator"
        && schema
            .get(key)
            .is_some_and(|value| value.get("propertyName").is_some())
    {
        return Some(
            "`discriminator` is OpenAPI's, and is ignored outside an OpenAPI document".into(),
        );
    }
    let lower = key.to_lowercase().replace(['_', '-'], "");
    let meant = CONSTRAINTS.iter().find(|known| {
        // A short word is one letter away from too many others.
        let slips = usize::from(known.len() > 5);
        known.len().abs_diff(lower.len()) <= slips
            && strsim::osa_distance(&known.to_lowercase(), &lower) <= slips
    })?;
    Some(format!(
        "`{key}` is no keyword, and is ignored; did you mean `{meant}`?"
    ))
}

/// The warning for a key beside `$ref`, in a draft that ignores those.
pub(super) fn beside_reference(key: &str) -> Option<String> {
    CONSTRAINTS
        .contains(&key)
        .then(|| format!("`{key}` beside `$ref` is ignored in this draft; put both under `allOf`"))
}

/// Warns of a `type` beside `$ref` that would have refused something which the target accepts.
pub(super) fn warn_of_ignored_types(graph: &mut Graph) {
    for id in 0..graph.nodes.len() {
        let node = &graph.nodes[id];
        let is_narrower = node
            .ignored_kinds
            .is_some_and(|kinds| !(kinds | Kinds::NULL).contains(graph.reach[id].may));
        if let Some(cause) = beside_reference("type").filter(|_| is_narrower) {
            graph.warn_once(&node.place.child("type"), cause);
        }
    }
}

/// The index and the warning for a number or a bool in an `enum` of strings. YAML makes these of
/// text without quotes, and no document could then have that value.
pub(super) fn value_of_another_type(node: &Node) -> Option<(usize, String)> {
    let values = node
        .values("enum")
        .filter(|_| node.kinds - Kinds::NULL == Kinds::STRING)?;
    let index = values
        .iter()
        .position(|value| matches!(value, Json::Number(_) | Json::Bool(_)))?;
    Some((
        index,
        format!(
            "`{}` is no string, so it is left out; put it in quotes",
            values[index]
        ),
    ))
}

/// The warning for a file that has keys, but none that marks a schema.
pub(super) fn not_a_schema(document: &Json) -> Option<String> {
    if openapi::is_document(document) {
        return Some("this is an OpenAPI document, not a schema; use `openapi`".into());
    }
    if document.get("swagger").is_some() {
        return Some(
            "this is a Swagger 2 document, not a schema, so only its `definitions` are read".into(),
        );
    }
    let is_sign = |key: &String| {
        key.starts_with('$') || key == "definitions" || CONSTRAINTS.contains(&key.as_str())
    };
    let keys = document.as_object().filter(|keys| !keys.is_empty())?;
    (!keys.keys().any(is_sign)).then(|| {
        "no key here constrains anything, so any value is accepted; if this is a sample, use `samples`"
            .into()
    })
}
