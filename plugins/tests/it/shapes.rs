//! Each plugin reaches through any depth of containers, around other crates' types too.

use std::collections::BTreeMap;

use serde_json::json;
use typed_struct::prelude::*;
use typed_struct_plugins::{Access, Schema};

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
struct Theirs(u8);

type Four<T> = Vec<Option<BTreeMap<String, Box<T>>>>;
type Eight = Four<Four<Theirs>>;
type Mixed = (Theirs, Option<Vec<Ours>>, Union2<Theirs, u8>);

#[derive(Clone, TypedStruct)]
#[typed(plugin(Access), plugin(Schema))]
struct Deep {
    aliased: Eight,
    #[typed(each(each(each(each(max_len = 1)))))]
    written: Vec<Vec<Vec<Vec<Vec<Theirs>>>>>,
    mixed: Vec<Mixed>,
}

#[derive(Clone, TypedStruct)]
#[typed(plugin(Schema))]
struct Ours(u8);

#[test]
fn a_path_goes_through_any_number_of_containers() {
    let document = json!({"aliased": [{"a": [{"b": 1}]}], "written": [[[[[1]]]]], "mixed": []});
    let mut deep = Deep::from_json(document.to_string()).unwrap();
    for path in ["aliased[0].a[0].b", "written[0][0][0][0][0]"] {
        deep.put_in(path, &7).unwrap();
        assert_eq!(deep.get_in::<Theirs>(path), Some(&Theirs(7)));
    }
}

#[test]
fn a_schema_has_the_rules_of_each_level() {
    let schema = Deep::read_schema();
    let at = |pointer: &str| schema.pointer(&format!("/properties/{pointer}")).unwrap();
    assert_eq!(
        at("written/items/items/items/items"),
        &json!({"type": "array", "maxItems": 1, "items": {"$ref": "#/$defs/Theirs"}})
    );
    assert_eq!(
        at("aliased/items/additionalProperties/items/additionalProperties/$ref"),
        "#/$defs/Theirs"
    );
    assert_eq!(at("mixed/items/prefixItems/1/items/$ref"), "#/$defs/Ours");
    assert_eq!(
        at("mixed/items/prefixItems/2/anyOf/0/$ref"),
        "#/$defs/Theirs"
    );
}
