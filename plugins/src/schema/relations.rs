//! The rules across fields, as conditions on an object's keys.
//!
//! JSON Schema cannot compare two values, so it has nothing for `same_as`. A rule is left out too
//! if it involves a field whose value the document does not tell.

use alloc::vec::Vec;

use serde_json::{Value, json};

use super::declaration::{Absence, Field, Halves, Omission, Relation, Shape};
use super::keywords::{choice, to_json};

/// The schema of the objects that obey `relation`.
pub(super) fn schema(relation: &Relation, shape: &Shape, halves: Halves) -> Option<Value> {
    let field = |index: usize| shape.fields.iter().find(|field| field.index == Some(index));
    let present = |index: &usize| holds(field(*index)?, None, halves);
    let each = |indexes: &[usize]| indexes.iter().map(present).collect::<Option<Vec<Value>>>();
    Some(match relation {
        Relation::ExactlyOne(fields) => choice("oneOf", each(fields)?),
        Relation::AtLeastOne(fields) => choice("anyOf", each(fields)?),
        Relation::AtMostOne(fields) => {
            let mut cases = each(fields)?;
            cases.push(json!({"not": choice("anyOf", cases.clone())}));
            choice("oneOf", cases)
        }
        Relation::RequiredIf(own, other) => json!({"if": present(other)?, "then": present(own)?}),
        Relation::RequiredIfEqual(own, other, nth) => {
            let mut rules = field(*own)?
                .rules
                .iter()
                .filter(|rule| rule.code() == "required_if");
            // There is no such parameter if the other field is secret.
            let value = to_json(rules.nth(*nth)?.params().get("equals")?);
            json!({"if": holds(field(*other)?, Some(&value), halves)?, "then": present(own)?})
        }
    })
}

/// The schema of the objects in which `field` holds `value`, or else any value but null.
fn holds(field: &Field, value: Option<&Value>, halves: Halves) -> Option<Value> {
    let keys = if halves.reads() {
        field.read
    } else {
        field.written
    };
    let is_told = !field.is_flattened
        && !keys.is_empty()
        && (!halves.writes() || field.omission != Omission::Sometimes)
        && (halves != Halves::Both || field.written.iter().any(|key| keys.contains(key)));
    if !is_told {
        return None;
    }
    let test = match value {
        Some(value) => json!({"const": value}),
        None => json!({"not": {"type": "null"}}),
    };
    let given = |key: &&str| match value.is_none() && field.denies_null {
        true => json!({"required": [key]}),
        false => json!({"required": [key], "properties": {*key: test}}),
    };
    let mut cases: Vec<Value> = keys.iter().map(given).collect();
    let is_default_if_absent = halves.reads() || field.omission == Omission::IfDefault;
    if field.absence == Absence::Defaulted && is_default_if_absent {
        let default = field.steady_default()?;
        if value.map_or(!default.is_null(), |value| *value == default) {
            let any_key = keys.iter().map(|key| json!({"required": [key]})).collect();
            cases.push(json!({"not": choice("anyOf", any_key)}));
        }
    }
    Some(choice("anyOf", cases))
}
