//! The schema of an object, put together from fields, flattened values and a tag.

use alloc::string::String;
use alloc::vec::Vec;

use serde_json::{Value, json};

use super::keywords::{self, Keywords, both, choice, push, without_null};

const CHOICES: [&str; 2] = ["oneOf", "anyOf"];
const REST: [&str; 2] = ["additionalProperties", "unevaluatedProperties"];

#[derive(Default)]
pub(super) struct Object {
    /// All but the properties and what governs other keys.
    keywords: Keywords,
    properties: Keywords,
    /// The keys that only a condition declares.
    nested_keys: Vec<String>,
    /// A flattened map's schemas for its values and its keys.
    rest: Option<(Value, Option<Value>)>,
}

impl Object {
    /// Adds a value that comes under at most one of `keys`.
    pub(super) fn add(&mut self, keys: &[&str], schema: &Value, is_needed: bool) {
        self.properties
            .extend(keys.iter().map(|key| (String::from(*key), schema.clone())));
        let mut cases = each_required(keys);
        match keys {
            [key] if is_needed => push(&mut self.keywords, "required", (*key).into()),
            [] | [_] => {}
            _ => {
                cases.extend((!is_needed).then(|| none_of(keys)));
                push(&mut self.keywords, "allOf", choice("oneOf", cases));
            }
        }
    }

    pub(super) fn add_condition(&mut self, condition: Value) {
        push(&mut self.keywords, "allOf", condition);
    }

    /// Whether a flattened map takes the keys that are not declared.
    pub(super) fn has_rest(&self) -> bool {
        self.rest.is_some()
    }

    /// Adds keys of which exactly one must be there.
    pub(super) fn add_choice(&mut self, entries: Vec<(String, Value)>) {
        let keys: Vec<&String> = entries.iter().map(|(key, _)| key).collect();
        push(
            &mut self.keywords,
            "allOf",
            choice("oneOf", each_required(&keys)),
        );
        self.properties.extend(entries);
    }

    /// Adds the keys of a flattened value, whose schema is written out.
    pub(super) fn absorb(&mut self, member: Value) {
        let (member, is_optional) =
            without_null(&member).map_or((member, false), |inner| (inner, true));
        let mut member = self.open(member);
        if is_optional {
            let keys = keys_of(&member);
            member = json!({"anyOf": [member, none_of(&keys)]});
        }
        let mut member = keywords::of(member);
        for (key, schema) in keywords::of(member.remove("properties").unwrap_or_default()) {
            self.properties.entry(key).or_insert(schema);
        }
        for keyword in ["required", "allOf"] {
            let Some(Value::Array(items)) = member.remove(keyword) else {
                continue;
            };
            for item in items {
                self.nested_keys.extend(keys_of(&item));
                push(&mut self.keywords, keyword, item);
            }
        }
        if !member.is_empty() {
            let member = Value::from(member);
            self.nested_keys.extend(keys_of(&member));
            push(&mut self.keywords, "allOf", member);
        }
    }

    /// Takes out what a schema says of keys that it does not declare, as they now have other owners.
    fn open(&mut self, schema: Value) -> Value {
        if schema == true {
            self.rest.get_or_insert((schema, None));
            return json!({});
        }
        let mut schema = keywords::of(schema);
        // The keys of a definition cannot be seen from here, so any key may be one of them.
        if schema.contains_key("$ref") {
            self.rest.get_or_insert((Value::Bool(true), None));
        }
        let names = schema.remove("propertyNames");
        for values in REST
            .map(|keyword| schema.remove(keyword))
            .into_iter()
            .flatten()
        {
            if values != false {
                self.rest.get_or_insert((values, names.clone()));
            }
        }
        for keyword in [
            "type",
            "title",
            "description",
            "deprecated",
            "minProperties",
            "maxProperties",
        ] {
            schema.remove(keyword);
        }
        for branch in branches(&mut schema) {
            *branch = self.open(branch.take());
        }
        schema.into()
    }

    pub(super) fn finish(self, denies_unknown: bool) -> Value {
        let Object {
            keywords: mut schema,
            properties,
            nested_keys,
            rest,
        } = self;
        schema.insert("type".into(), "object".into());
        let (values, names) = rest.unwrap_or((Value::Bool(!denies_unknown), None));
        if let Some(names) = names {
            let known: Vec<&String> = properties.keys().chain(&nested_keys).collect();
            schema.insert(
                "propertyNames".into(),
                json!({"anyOf": [{"enum": known}, names]}),
            );
        }
        if values != true {
            schema.insert(REST[usize::from(!nested_keys.is_empty())].into(), values);
        }
        if !properties.is_empty() {
            schema.insert("properties".into(), properties.into());
        }
        schema.into()
    }
}

/// A schema that is written out, with one more key that it must have.
pub(super) fn with_tag(schema: Value, key: &str, tag: &Value) -> Value {
    let schema = without_null(&schema).unwrap_or(schema);
    let mut schema = keywords::of(schema);
    if schema.get("type").is_some_and(|kind| kind == "null") {
        schema.remove("type");
    }
    let mut is_choice = false;
    for branch in branches(&mut schema) {
        *branch = with_tag(branch.take(), key, tag);
        is_choice = true;
    }
    if is_choice {
        return schema.into();
    }
    if let Some(names) = schema.get_mut("propertyNames") {
        *names = json!({"anyOf": [{"const": key}, names.take()]});
    }
    for keyword in ["minProperties", "maxProperties"] {
        if let Some(count) = schema.get_mut(keyword) {
            *count = count.as_u64().unwrap_or_default().saturating_add(1).into();
        }
    }
    let mut properties = keywords::of(schema.remove("properties").unwrap_or_default());
    properties.insert(key.into(), tag.clone());
    schema.insert("properties".into(), properties.into());
    push(&mut schema, "required", key.into());
    both(schema.into(), json!({"type": "object"}))
}

fn branches(schema: &mut Keywords) -> impl Iterator<Item = &mut Value> {
    let choices = schema
        .iter_mut()
        .filter(|(keyword, _)| CHOICES.contains(&keyword.as_str()));
    choices
        .filter_map(|(_, list)| list.as_array_mut())
        .flatten()
}

/// The keys that a schema declares, itself or in any condition.
fn keys_of(schema: &Value) -> Vec<String> {
    let own = schema
        .get("properties")
        .and_then(Value::as_object)
        .into_iter()
        .flat_map(Keywords::keys);
    let lists = ["allOf", "oneOf", "anyOf"].map(|keyword| schema.get(keyword)?.as_array());
    let mut keys: Vec<String> = own
        .cloned()
        .chain(lists.into_iter().flatten().flatten().flat_map(keys_of))
        .collect();
    keys.sort();
    keys.dedup();
    keys
}

fn each_required(keys: &[impl AsRef<str>]) -> Vec<Value> {
    keys.iter()
        .map(|key| json!({"required": [key.as_ref()]}))
        .collect()
}

fn none_of(keys: &[impl AsRef<str>]) -> Value {
    json!({"not": choice("anyOf", each_required(keys))})
}
