//! Each plugin reaches through any depth of containers, around other crates' types too.

use std::collections::BTreeMap;

use serde_json::json;
use typed_struct::prelude::*;
use typed_struct_plugins::{Access, Arbitrary, Schema};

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

#[test]
fn the_collections_of_features_work_in_each_plugin() {
    #[derive(Clone, Debug, PartialEq, TypedStruct)]
    #[typed(plugin(Access), plugin(Schema), plugin(Arbitrary))]
    struct Stock {
        #[typed(len = 1, keys(one_of("tea")), each(len = 1, each(max = 9)))]
        counts: indexmap::IndexMap<String, smallvec::SmallVec<[u8; 2]>>,
        #[typed(min_len = 2)]
        shelves: indexmap::IndexSet<u8>,
    }
    for mut stock in crate::arbitrary::sample::<Stock>(10) {
        stock.put_in("counts.tea[0]", &9).unwrap();
        assert_eq!(stock.get_in::<u8>("counts.tea[0]"), Some(&9));
    }
    let schema = Stock::write_schema().to_value();
    let properties = &schema["properties"];
    assert_eq!(
        properties["counts"]["additionalProperties"]["items"]["maximum"],
        9
    );
    assert_eq!(properties["shelves"]["uniqueItems"], true);
}
