//! Whether a document kept the keys that its schema declares.

use jsonschema::Validator;
use serde_json::Value;

/// The pointer to a key that was not written back, although a subschema that `document` passes
/// declares it. The `jsonschema` crate's annotations say which keys those are.
pub fn lost_key(validator: &Validator, document: &Value, written: &Value) -> Option<String> {
    let evaluation = validator.evaluate(document);
    let declarations = evaluation.iter_annotations().filter(|entry| {
        let keyword = entry.schema_location.rsplit('/').next();
        matches!(keyword, Some("properties" | "patternProperties"))
    });
    let mut pointers = declarations.flat_map(|entry| {
        let keys = entry.annotations.value().as_array().into_iter().flatten();
        keys.filter_map(Value::as_str).map(move |key| {
            let segment = key.replace('~', "~0").replace('/', "~1");
            format!("{}/{segment}", entry.instance_location)
        })
    });
    pointers.find(|pointer| written.pointer(pointer).is_none())
}

#[test]
fn a_lost_key_is_found_only_if_it_is_declared() {
    use serde_json::json;
    let schema = json!({"items": {"anyOf": [true, {"properties": {"a": {}}}]}});
    let validator = jsonschema::validator_for(&schema).unwrap();
    let document = json!([{"a": 1, "b": 2}]);
    assert_eq!(lost_key(&validator, &document, &json!([{"a": 1}])), None);
    assert_eq!(
        lost_key(&validator, &document, &json!([{"b": 2}])).as_deref(),
        Some("/0/a")
    );
}
