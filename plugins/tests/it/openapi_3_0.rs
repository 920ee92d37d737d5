//! The OpenAPI 3.0 form has only what that version's Schema Object allows.

use schemars::{JsonSchema, generate::SchemaSettings};
use serde_json::{Value, json};
use typed_struct::prelude::*;
use typed_struct_plugins::Schema;

/// Asserts that `schema` is valid in 3.0, and rewrites its `nullable` for a validator of draft 4.
fn check(schema: &mut Value) {
    let whole = schema.clone();
    let keywords = schema
        .as_object_mut()
        .unwrap_or_else(|| panic!("{whole} is no object"));
    for (keyword, value) in keywords.iter_mut() {
        let is_valid = match (keyword.as_str(), value) {
            ("$ref", _) => whole.as_object().unwrap().len() == 1,
            ("type", Value::String(kind)) => {
                kind != "null" && (kind != "array" || whole.get("items").is_some())
            }
            ("exclusiveMinimum", Value::Bool(_)) => whole.get("minimum").is_some(),
            ("exclusiveMaximum", Value::Bool(_)) => whole.get("maximum").is_some(),
            ("required" | "enum", Value::Array(items)) => !items.is_empty(),
            ("readOnly", Value::Bool(_)) => whole.get("writeOnly").is_none(),
            (
                "nullable" | "writeOnly" | "deprecated" | "uniqueItems" | "additionalProperties",
                Value::Bool(_),
            )
            | ("title" | "description" | "format" | "pattern", Value::String(_))
            | (
                "minimum" | "maximum" | "multipleOf" | "minLength" | "maxLength",
                Value::Number(_),
            )
            | ("minItems" | "maxItems" | "minProperties" | "maxProperties", Value::Number(_))
            | ("default", _) => true,
            ("items" | "not" | "additionalProperties", inner) => {
                check(inner);
                true
            }
            ("allOf" | "anyOf" | "oneOf", Value::Array(schemas)) => {
                schemas.iter_mut().map(check).count() > 0
            }
            ("properties", Value::Object(schemas)) => schemas.values_mut().map(check).count() > 0,
            _ => false,
        };
        assert!(is_valid, "`{keyword}` in {whole}");
    }
    if let (true, Some(kind)) = (whole["nullable"] == true, keywords.get_mut("type")) {
        *kind = json!([kind, "null"]);
    }
}

fn validator<T: JsonSchema>(settings: SchemaSettings) -> jsonschema::Validator {
    let mut generator = settings.into_generator();
    let mut root = generator.subschema_for::<T>().to_value();
    let mut components = generator.take_definitions(true);
    components.values_mut().for_each(check);
    root = json!({"allOf": [root], "components": {"schemas": components}});
    jsonschema::draft4::options()
        .should_validate_formats(false)
        .build(&root)
        .unwrap()
}

/// Both halves are valid, and the one for reading accepts each of `documents`.
#[track_caller]
pub fn assert_valid_and_accepts<T: JsonSchema>(documents: &[Value]) {
    validator::<T>(SchemaSettings::openapi3().for_serialize());
    let reading = validator::<T>(SchemaSettings::openapi3());
    // Draft 4 does not count `3.0` as an integer.
    for document in documents
        .iter()
        .filter(|document| !document.to_string().contains(".0"))
    {
        assert!(reading.is_valid(document), "{document}");
    }
}

#[test]
fn an_exclusive_bound_is_a_flag_on_the_tighter_bound() {
    #[derive(TypedStruct)]
    #[typed(plugin(Schema))]
    struct Sample {
        #[typed(gt = 0, lt = 1)]
        share: Option<f64>,
        #[typed(min = 5, gt = 2, lt = 256.0)]
        level: f32,
    }
    let schema = validator::<Sample>(SchemaSettings::openapi3());
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..300 {
        let [share, level] =
            [(); 2].map(|()| random.choice([0.0, 0.5, 1.0, 2.0, 5.0, 255.5, 256.0]));
        let document = json!({"share": share, "level": level});
        let is_read = Sample::from_json(document.to_string()).is_ok();
        assert_eq!(schema.is_valid(&document), is_read, "{document}");
    }
}
