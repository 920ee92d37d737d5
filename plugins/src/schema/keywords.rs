//! Combines schemas, in the plainest form that says the same.

use alloc::string::String;
use alloc::vec::Vec;

use serde_json::{Map, Value, json};
use typed_struct::Param;
use typed_struct::rules::Description;

pub(super) type Keywords = Map<String, Value>;

/// The keywords of a schema, which may be `true` or `false`.
pub(super) fn of(schema: Value) -> Keywords {
    match schema {
        Value::Object(keywords) => keywords,
        Value::Bool(false) => of(json!({"not": {}})),
        _ => Keywords::new(),
    }
}

/// An integer beyond 64 bits stays a number, as near as `Value` can hold it.
pub(super) fn to_json(param: &Param) -> Value {
    match param {
        Param::Int(wide) if i64::try_from(*wide).is_err() && u64::try_from(*wide).is_err() => {
            json!(*wide as f64)
        }
        Param::List(items) => items.iter().map(to_json).collect(),
        Param::Map(entries) => entries
            .iter()
            .map(|(name, value)| (name, to_json(value)))
            .collect(),
        other => serde_json::to_value(other).unwrap_or_default(),
    }
}

/// The schema that also demands what the rules do.
pub(super) fn with_rules<'a>(
    schema: Value,
    rules: impl IntoIterator<Item = &'a Description>,
) -> Value {
    let keywords = rules
        .into_iter()
        .map(|rule| to_json(&rule.keywords().clone().into()));
    keywords.fold(schema, both)
}

/// The schema that demands what `schema` and `more` do.
pub(super) fn both(schema: Value, more: Value) -> Value {
    let more = of(more);
    if more.is_empty() {
        return schema;
    }
    let mut schema = of(schema);
    let is_bound = |name: &str| name.starts_with("min") || name.starts_with("max");
    let clashes = |(name, value): (&String, &Value)| {
        let differs = schema.get(name).is_some_and(|own| own != value);
        // These keywords change what their neighbours mean.
        let is_coupled = name.to_ascii_lowercase().ends_with("properties") || name == "items";
        !is_bound(name) && (differs || is_coupled)
    };
    if more.iter().any(clashes) {
        push(&mut schema, "allOf", more.into());
        return schema.into();
    }
    for (name, value) in more {
        let keeps_own = schema
            .get(&name)
            .is_some_and(|own| is_less(own, &value) == name.starts_with("max"));
        if !keeps_own {
            schema.insert(name, value);
        }
    }
    schema.into()
}

pub(super) fn integer(number: &Value) -> Option<i128> {
    number.as_number()?.as_i128()
}

pub(super) fn is_less(a: &Value, b: &Value) -> bool {
    match (integer(a), integer(b)) {
        (Some(a), Some(b)) => a < b,
        _ => a.as_f64() < b.as_f64(),
    }
}

/// Adds an item to the list under a keyword.
pub(super) fn push(schema: &mut Keywords, keyword: &str, item: Value) {
    if let Value::Array(list) = schema.entry(keyword).or_insert_with(|| json!([])) {
        list.push(item);
    }
}

/// The schema that also allows null.
pub(super) fn or_null(mut schema: Value) -> Value {
    const REACH_NULL: [&str; 8] = [
        "$ref", "allOf", "anyOf", "oneOf", "not", "if", "const", "enum",
    ];
    if schema == true {
        return schema;
    }
    let is_simple = REACH_NULL
        .iter()
        .all(|keyword| schema.get(keyword).is_none());
    match schema.get_mut("type") {
        Some(kind) if is_simple && *kind == "null" => {}
        Some(kind) if is_simple && kind.is_string() => *kind = json!([kind.take(), "null"]),
        _ => return json!({"anyOf": [schema, {"type": "null"}]}),
    }
    schema
}

/// Undoes [`or_null`], if that is what made the schema.
pub(super) fn without_null(schema: &Value) -> Option<Value> {
    let pair = |keyword| {
        schema
            .get(keyword)?
            .as_array()
            .filter(|pair| pair.len() == 2)
    };
    if let Some(pair) = pair("anyOf").filter(|pair| pair[1] == json!({"type": "null"})) {
        return Some(pair[0].clone());
    }
    let kind = pair("type").filter(|pair| pair[1] == "null")?[0].clone();
    let mut schema = schema.clone();
    schema["type"] = kind;
    Some(schema)
}

/// `oneOf` or `anyOf`, unless there is no choice to make.
pub(super) fn choice(keyword: &str, mut choices: Vec<Value>) -> Value {
    match choices.len() {
        0 | 1 => choices.pop().unwrap_or(Value::Bool(false)),
        _ => json!({keyword: choices}),
    }
}

/// The `type` of a tag.
pub(super) fn kind(tag: &Value) -> &'static str {
    match tag {
        Value::String(_) => "string",
        Value::Bool(_) => "boolean",
        _ => "integer",
    }
}

/// The schema of just these values.
pub(super) fn among(values: Vec<Value>) -> Value {
    let mut schema = match values.as_slice() {
        [] => return Value::Bool(false),
        [only] => json!({"const": only}),
        _ => json!({"enum": values}),
    };
    if values.iter().all(|value| kind(value) == kind(&values[0])) {
        schema["type"] = kind(&values[0]).into();
    }
    schema
}

/// Adds a keyword that only informs.
pub(super) fn annotate(schema: &mut Value, keyword: &str, value: Value) {
    let mut keywords = of(schema.take());
    keywords.insert(keyword.into(), value);
    *schema = keywords.into();
}
