//! What `update` must keep: `readonly` fields, the current variant, and what it cannot look into.

use std::collections::BTreeMap;
use std::sync::Arc;

use fastrand::Rng;
use serde::{Deserialize, Deserializer};
use serde_json::{Value, json};
use typed_struct::prelude::*;

use crate::faults::faults;

#[derive(Debug, Clone, PartialEq, TypedStruct)]
struct Plain {
    #[typed(readonly)]
    id: u8,
    size: u8,
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
#[typed(from = "Plain")]
struct Converted {
    #[typed(readonly)]
    id: u8,
    size: u8,
}

impl From<Plain> for Converted {
    fn from(Plain { id, size }: Plain) -> Self {
        Converted { id, size }
    }
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
#[typed(deserialize = false)]
struct Handwritten {
    #[typed(readonly)]
    id: u8,
    size: u8,
}

impl<'de> Deserialize<'de> for Handwritten {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Plain::deserialize(from).map(|Plain { id, size }| Handwritten { id, size })
    }
}

fn own<'de, T: Deserialize<'de>, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    T::deserialize(from)
}

fn from_converted(Converted { id, size }: Converted) -> Result<Plain, Error> {
    Ok(Plain { id, size })
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
struct Detours {
    converted: Converted,
    handwritten: Handwritten,
    #[typed(deserialize_with = own)]
    with: Plain,
    #[typed(deserialize_with = own)]
    optional: Option<Box<Plain>>,
    #[typed(cast = from_converted)]
    cast: Plain,
    #[typed(deserialize_with = own)]
    map: BTreeMap<String, Plain>,
}

#[test]
fn readonly_holds_however_its_struct_is_read() {
    let document = |parts: &[Value]| {
        json!({
            "converted": parts[0], "handwritten": parts[1], "with": parts[2], "optional": parts[3],
            "cast": parts[4], "map": {"a": parts[5]},
        })
    };
    let paths = [
        "converted",
        "handwritten",
        "with",
        "optional",
        "cast",
        "map.a",
    ];
    let old = Detours::cast(&document(&vec![json!({"id": 1, "size": 1}); 6])).unwrap();
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let ids = paths.map(|_| if rng.u8(..6) == 0 { rng.u8(2..) } else { 1 });
        let patch = document(&ids.map(|id| json!({"id": id, "size": rng.u8(..)})));
        let changed = paths.iter().zip(ids).filter(|(_, id)| *id != 1);
        let expected: Vec<_> = changed
            .map(|(path, _)| format!("{path}.id readonly"))
            .collect();
        let mut value = old.clone();
        let result = value.update(&patch);
        if expected.is_empty() {
            assert_eq!((result, json!(value)), (Ok(()), patch));
        } else {
            assert_eq!((faults(result), &value), (expected, &old));
        }
    }
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
struct Disk {
    #[typed(default = 5)]
    a: u8,
    #[typed(default = 5)]
    b: u8,
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
#[typed(tag = "kind")]
enum Internal {
    Bucket {
        #[typed(max = 99)]
        a: u8,
        #[typed(default = 5)]
        b: u8,
        #[typed(skip)]
        cache: u8,
    },
    Disk(Arc<Disk>),
    Tape {
        reel: u8,
    },
    Off,
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
#[typed(tag = "kind", content = "data")]
enum Adjacent {
    Bucket { a: u8, b: u8 },
    Disk(Disk),
}

#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(tag = "kind")]
enum Foreign {
    Bucket { a: u8, b: u8 },
    Disk { a: u8, b: u8 },
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
struct Stores {
    internal: Internal,
    optional: Option<Internal>,
    adjacent: Adjacent,
    foreign: Foreign,
    #[typed(flatten)]
    flat: Internal,
}

#[test]
fn a_patch_with_no_tag_is_a_merge_patch_of_the_current_variant() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let kind = if rng.bool() { "Bucket" } else { "Disk" };
        let tagged = json!({"kind": kind, "a": 1, "b": 2});
        let mut document = json!({
            "internal": tagged, "optional": tagged, "foreign": tagged, "kind": kind, "a": 1, "b": 2,
            "adjacent": {"kind": kind, "data": {"a": 1, "b": 2}},
        });
        let mut stores = Stores::cast(&document).unwrap();
        let mut some = || match rng.u8(..3) {
            0 => json!({"a": rng.u8(..99)}),
            1 => json!({"b": rng.u8(..)}),
            _ => json!({}),
        };
        let mut patch = some();
        for key in ["internal", "optional", "foreign"] {
            patch[key] = some();
        }
        patch["adjacent"] = json!({"data": some()});
        stores.update(&patch).unwrap();
        document.update(&patch).unwrap();
        assert_eq!(json!(stores), document, "{patch}");
    }
}

#[test]
fn a_variant_that_is_merged_into_is_checked_and_keeps_its_skipped_fields() {
    let bucket = |a| Internal::Bucket { a, b: 2, cache: 3 };
    let mut value = bucket(1);
    value.update(&json!({"a": 4})).unwrap();
    assert_eq!(value, bucket(4));
    assert_eq!(faults(value.update(&json!({"a": 100}))), ["a max"]);
    assert_eq!(faults(value.update(&json!({"reel": 1}))), ["kind missing"]);
    assert_eq!(
        faults(Internal::Off.update(&json!({"a": 1}))),
        ["kind missing"]
    );
    let mut adjacent = Adjacent::Bucket { a: 1, b: 2 };
    assert_eq!(
        faults(adjacent.update(&json!({"data": {"b": -1}}))),
        ["data.b type"]
    );
}

#[test]
fn a_value_that_is_too_deep_to_merge_into_is_refused_and_kept() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..100 {
        let deep = (0..rng.usize(..8)).fold(json!(1), |inner, _| json!({"a": inner}));
        let mut value = json!({"keep": 1, "deep": deep});
        let result = Reader::new()
            .max_depth(rng.usize(1..8))
            .update(&mut value, &json!({"x": 2}));
        assert_eq!((&value["keep"], &value["deep"]), (&json!(1), &deep));
        assert_eq!(result.is_ok(), value["x"] == 2);
    }
}
