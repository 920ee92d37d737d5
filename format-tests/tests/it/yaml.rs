//! YAML's merge keys, the spelling of its keys, its empty sections and its syntax errors.

use std::collections::BTreeMap;

use fastrand::Rng;
use typed_struct::prelude::*;
use typed_struct::{DecodeOwned, Layers};

fn read<T: DecodeOwned>(text: &str) -> Result<T, Errors> {
    Reader::new().deserializer(serde_norway::Deserializer::from_str(text))
}

fn load<T: DecodeOwned>(text: &str) -> Result<T, Errors> {
    Layers::new()
        .deserializer("a.yaml", serde_norway::Deserializer::from_str(text))
        .load()
}

#[derive(Debug, PartialEq, TypedStruct)]
struct Db {
    #[typed(default)]
    a: u8,
    #[typed(default)]
    b: u8,
    #[typed(default)]
    c: u8,
}

#[test]
fn merge_keys_are_applied_by_the_readers_and_refused_by_deserialize() {
    for seed in 0..200 {
        let (mut rng, mut text, mut merges) = (Rng::with_seed(seed), String::new(), false);
        for level in 0..3 {
            let keys = ["a", "b", "c"].map(|key| format!("{key}: {}", rng.u8(1..)));
            let mut entries: Vec<_> = keys.into_iter().filter(|_| rng.bool()).collect();
            match (level, rng.u8(..3)) {
                (1.., 0) => entries.push("<<: *d0".into()),
                (2, 1) => entries.push("<<: [*d1, *d0]".into()),
                _ => {}
            }
            merges |= entries.iter().any(|entry| entry.starts_with("<<"));
            rng.shuffle(&mut entries);
            text += &format!("d{level}: &d{level} {{{}}}\n", entries.join(", "));
        }
        let mut applied: serde_norway::Value = serde_norway::from_str(&text).unwrap();
        // One pass leaves the merge key that a merged map brings.
        (0..2).for_each(|_| applied.apply_merge().unwrap());
        let expected: BTreeMap<String, Db> = serde_norway::from_value(applied).unwrap();
        assert_eq!(read(&text).as_ref(), Ok(&expected), "{text}");
        assert_eq!(load(&text).as_ref(), Ok(&expected), "{text}");
        match serde_norway::from_str::<BTreeMap<String, Db>>(&text) {
            Ok(value) => assert_eq!((value, merges), (expected, false)),
            Err(error) => assert!(error.to_string().contains("merge key"), "{error}"),
        }
    }
    assert_eq!(read::<Db>("<<: 1").unwrap_err()[0].code(), "unknown_field");
}

#[test]
fn in_other_formats_a_merge_key_is_a_key() {
    let mut json = serde_json::Deserializer::from_str(r#"{"<<": {"a": 1}}"#);
    let map: BTreeMap<String, Db> = Reader::new().deserializer(&mut json).unwrap();
    assert_eq!(map["<<"].a, 1);
}

#[test]
fn keys_keep_their_spelling() {
    #[derive(Debug, TypedStruct)]
    struct Responses {
        #[typed(flatten)]
        all: BTreeMap<String, u8>,
    }
    let parts = [
        "0", "1", "10", ".", "0x", "e3", "+", "true", "True", "null", "~", "_",
    ];
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let key: String = (0..rng.usize(1..4))
            .map(|_| rng.choice(parts).unwrap())
            .collect();
        let (text, expected) = (format!("{key}: 1"), BTreeMap::from([(key, 1_u8)]));
        assert_eq!(read(&text).as_ref(), Ok(&expected));
        assert_eq!(load(&text).as_ref(), Ok(&expected));
        assert_eq!(
            serde_norway::from_str::<Responses>(&text).unwrap().all,
            expected
        );
    }
}

#[test]
fn keys_that_are_no_text_are_still_read() {
    let numbers = BTreeMap::from([(16_i8, 1_u8), (-8, 2), (5, 3), (7, 4)]);
    assert_eq!(read("{0x10: 1, -0o10: 2, +5: 3, 7: 4}"), Ok(numbers));
    assert_eq!(read("True: 1"), Ok(BTreeMap::from([(true, 1_u8)])));
    assert_eq!(
        read("[1, 2]: 3"),
        Ok(BTreeMap::from([((1_u8, 2_u8), 3_u8)]))
    );
    let parsed: serde_norway::Value = serde_norway::from_str("1: 2").unwrap();
    assert_eq!(
        Reader::new().deserializer(parsed),
        Ok(BTreeMap::from([(1_u8, 2_u8)]))
    );
}

#[derive(Debug, PartialEq, Default, serde::Serialize, serde::Deserialize)]
#[serde(default)]
struct Foreign {
    a: u8,
    list: Vec<u8>,
    map: BTreeMap<String, u8>,
}

#[derive(Debug, PartialEq, TypedStruct)]
struct Sections {
    db: Db,
    optional: Option<Db>,
    list: Vec<u8>,
    map: BTreeMap<String, Db>,
    foreign: Foreign,
    any: serde_json::Value,
}

#[test]
fn a_section_of_comments_reads_as_under_deserialize() {
    let sections = [
        ("db", "a: 1"),
        ("optional", "b: 2"),
        ("list", "- 3"),
        ("map", "inner:"),
        ("foreign", "a: 4"),
        ("any", "a:"),
    ];
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let mut comment = || if rng.bool() { "# " } else { "" };
        let text = sections
            .map(|(key, line)| format!("{key}:\n  {}{line}\n", comment()))
            .concat();
        let expected: Sections = serde_norway::from_str(&text).unwrap();
        assert_eq!(read(&text).as_ref(), Ok(&expected), "{text}");
        assert_eq!(load(&text).as_ref(), Ok(&expected), "{text}");
    }
    let nested = "db:\nlist:\nmap:\nany:\nforeign:\n  list:\n  map:\n";
    assert_eq!(
        read::<Sections>(nested).unwrap().foreign,
        Foreign::default()
    );
    assert_eq!(read("# a: 1\n"), Ok(Db { a: 0, b: 0, c: 0 }));
    assert_eq!(read::<Db>("a:\n").unwrap_err()[0].code(), "type");
}

#[test]
fn a_syntax_error_keeps_its_line() {
    #[derive(Debug, TypedStruct)]
    struct Login {
        open: Option<f64>,
        #[typed(secret)]
        hidden: Option<f64>,
    }
    let mut rng = Rng::with_seed(3);
    for _ in 0..50 {
        let (line, key) = (rng.usize(2..40), rng.choice(["open", "hidden"]).unwrap());
        let before = "# comment\n".repeat(line - 1);
        let damage = rng
            .choice(["@", "[1, }", "!!int x", "*nowhere", "\"\\q\""])
            .unwrap();
        let (yaml, toml) = (
            format!("{before}{key}: {damage}\n"),
            format!("{before}{key} = 1e999\n"),
        );
        let toml = || toml::Deserializer::parse(&toml).unwrap();
        for result in [
            read::<Login>(&yaml),
            load(&yaml),
            Reader::new().deserializer(toml()),
            Layers::new().deserializer("a.toml", toml()).load(),
        ] {
            let errors = result.unwrap_err();
            assert_eq!(errors[0].code(), "syntax");
            assert!(
                errors.to_string().contains(&format!("line {line}")),
                "{damage}: {errors}"
            );
        }
    }
}
