//! A variable for one item or one entry changes just that one.

use std::collections::{BTreeMap, BTreeSet, HashSet, VecDeque};

use fastrand::Rng;
use serde_json::{Value, json};
use typed_struct::Layers;
use typed_struct::prelude::*;

use crate::env::with;
use crate::faults::faults;

#[derive(Debug, Clone, PartialEq, TypedStruct)]
struct Host {
    #[typed(max = 900)]
    port: u16,
    #[typed(default = 7)]
    tries: u16,
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
struct Span(u16, u16);

#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
struct Foreign {
    a: u16,
    b: u16,
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
#[typed(tag = "kind")]
enum Store {
    Bucket { ids: Vec<u16>, size: u16 },
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
struct Config {
    ports: Vec<u16>,
    queue: VecDeque<u16>,
    boxed: Box<[u16]>,
    maybe: Option<Vec<u16>>,
    array: [u16; 2],
    pair: (u16, Host),
    span: Span,
    grid: Vec<Vec<u16>>,
    hosts: Vec<Host>,
    #[typed(split = ",")]
    split: Vec<u16>,
    limits: BTreeMap<String, u16>,
    named: BTreeMap<String, Host>,
    lists: BTreeMap<String, Vec<u16>>,
    foreign: Vec<Foreign>,
    any: Value,
    store: Store,
}

fn start() -> Value {
    let host = json!({"port": 1, "tries": 2});
    json!({
        "ports": [1, 2, 3], "queue": [1, 2], "boxed": [1, 2], "maybe": [1, 2], "array": [1, 2],
        "pair": [1, host], "span": [1, 2], "grid": [[1, 2], [3, 4]], "hosts": [host, host],
        "split": [1, 2], "limits": {"max-rows": 1, "maxBytes": 2, "Größe": 3},
        "named": {"eu_west": host, "Main": host}, "lists": {"a": [1, 2]},
        "foreign": [{"a": 1, "b": 2}, {"a": 3, "b": 4}], "any": {"some_key": "1", "other": "2"},
        "store": {"kind": "Bucket", "ids": [1, 2], "size": 3},
    })
}

/// Gives some of the values below `name` a new number, and adds the variable for each.
fn change(name: &str, value: &mut Value, rng: &mut Rng, variables: &mut Vec<(String, String)>) {
    match value {
        Value::Array(items) => {
            for (index, item) in items.iter_mut().enumerate() {
                change(&format!("{name}_{index}"), item, rng, variables);
            }
        }
        Value::Object(entries) => {
            for (key, value) in entries.iter_mut().filter(|(key, _)| *key != "kind") {
                let key = key.replace('-', "_").replace('ß', "ẞ");
                let key = if rng.bool() {
                    key.to_uppercase()
                } else {
                    key.to_lowercase()
                };
                change(&format!("{name}_{key}"), value, rng, variables);
            }
        }
        _ if rng.u8(..4) == 0 => {
            let new = rng.u16(10..900);
            *value = if value.is_string() {
                json!(new.to_string())
            } else {
                json!(new)
            };
            variables.push((name.into(), new.to_string()));
        }
        _ => {}
    }
}

#[test]
fn variables_change_the_values_that_they_name_and_no_others() {
    let mut variables = Vec::new();
    let expected: Vec<Value> = (0..60)
        .map(|seed| {
            let mut value = start();
            change(
                &format!("SEED{seed}X"),
                &mut value,
                &mut Rng::with_seed(seed),
                &mut variables,
            );
            value
        })
        .collect();
    let variables: Vec<_> = variables
        .iter()
        .map(|(name, text)| (&**name, &**text))
        .collect();
    if !with(&variables) {
        return;
    }
    for (seed, expected) in expected.iter().enumerate() {
        let (prefix, mut config) = (format!("SEED{seed}X_"), Config::cast(&start()).unwrap());
        config.update_from_env(&prefix).unwrap();
        assert_eq!(json!(config), *expected, "seed {seed}");
        let layers = Layers::new()
            .text("a.json", start().to_string())
            .env(&prefix);
        assert_eq!(
            json!(layers.load::<Config>().unwrap()),
            *expected,
            "seed {seed}"
        );
    }
}

#[test]
fn an_index_past_the_end_adds_an_item_and_errors_name_their_variables() {
    let variables = [
        ("ADD_PORTS_01", "9"),
        ("ADD_PORTS_2", " "),
        ("ADD_PORTS_7", "8"),
        ("BAD_PORTS_1", "x"),
        ("BAD_PORTS_2", "y"),
        ("BAD_PORTS_9", "z"),
        ("BAD_ARRAY_2", "1"),
        ("BAD_HOSTS_1_PORT", "901"),
        ("BAD_LIMITS_MAX_ROWS", "x"),
    ];
    if with(&variables) {
        let mut config = Config::cast(&start()).unwrap();
        config.update_from_env("ADD_").unwrap();
        assert_eq!(config.ports, [1, 9, 3, 8]);
        let expected = [
            "BAD_PORTS_1 type",
            "BAD_PORTS_2 type",
            "BAD_PORTS_9 type",
            "array type",
            "BAD_HOSTS_1_PORT max",
            "BAD_LIMITS_MAX_ROWS type",
        ];
        assert_eq!(faults(config.update_from_env("BAD_")), expected);
    }
}

#[test]
fn a_variable_that_names_no_one_value_is_refused() {
    #[derive(Debug, Clone, TypedStruct)]
    struct Custom(#[typed(deserialize_with = serde::Deserialize::deserialize)] Vec<u8>);
    if with(&[("SET_0", "9"), ("MAP_AB", "9"), ("WITH_1", "9")]) {
        assert_eq!(
            faults(Custom(vec![1, 2]).update_from_env("WITH_")),
            ["type"]
        );

        let mut sorted = BTreeSet::from([1_u8, 2]);
        sorted.update_from_env("SET_").unwrap();
        assert_eq!(sorted, [2, 9].into());
        assert_eq!(
            faults(HashSet::from([1_u8, 2]).update_from_env("SET_")),
            ["type"]
        );

        let map = |keys: [&str; 2]| BTreeMap::from(keys.map(|key| (key.to_owned(), 1_u8)));
        assert_eq!(
            faults(map(["ab", "aB"]).update_from_env("MAP_")),
            ["MAP_AB duplicate"]
        );
        let mut closer = map(["a-b", "ab"]);
        closer.update_from_env("MAP_").unwrap();
        assert_eq!(Vec::from_iter(closer.into_values()), [1, 9]);
    }
}

#[test]
fn the_name_of_a_variable_is_not_shown_where_it_has_a_secret_key() {
    #[derive(Debug, Clone, Default, TypedStruct)]
    struct Vault {
        #[typed(secret, default)]
        keys: BTreeMap<String, u8>,
    }
    if with(&[("VAULT_KEYS_CANARY", "canary")]) {
        let reader = Reader::new().show_values(true);
        let errors = [
            reader.env::<Vault>("VAULT_").unwrap_err(),
            reader
                .update_from_env(&mut Vault::default(), "VAULT_")
                .unwrap_err(),
            Layers::new()
                .reader(reader)
                .env("VAULT_")
                .load::<Vault>()
                .unwrap_err(),
        ];
        let text = format!("{errors:?}").to_lowercase();
        assert!(!text.contains("canary"), "{text}");
    }
}
