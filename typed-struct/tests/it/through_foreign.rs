//! A typed value inside another crate's type is read as it would be anywhere else.

use std::collections::BTreeMap;

use serde::de::{Deserializer, Visitor};
use serde_json::{Value, json};
use typed_struct::Reader;
use typed_struct::prelude::*;

use crate::faults::faults;

/// A foreign type that adds nothing to the wire form.
#[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(transparent)]
struct Opaque<T>(T);

#[derive(Debug, PartialEq, TypedStruct)]
#[typed(untagged)]
enum Amount {
    Count(u64),
    Huge(u128),
    Words(String),
}

#[derive(Debug, PartialEq, TypedStruct)]
struct Item {
    #[typed(trim, min_len = 2)]
    name: String,
    #[typed(max = 9)]
    size: u8,
    amount: Option<Amount>,
    #[typed(default)]
    tags: Vec<u8>,
}

#[derive(Debug, TypedStruct)]
struct Direct {
    item: Item,
}

#[derive(Debug, TypedStruct)]
struct Hidden {
    item: Opaque<Item>,
}

/// A type with a parameter may borrow, so the input must be brought to it.
#[derive(Debug, TypedStruct)]
#[typed(transparent)]
struct Generic<const N: usize>(Item);

#[derive(Debug, TypedStruct)]
struct Bridged {
    item: Opaque<Generic<1>>,
}

/// The value as JSON, or each error with its position.
fn outcome<T: TypedStruct + serde::Serialize>(read: Result<T, Errors>) -> Vec<String> {
    match read {
        Ok(value) => vec![value.to_json().unwrap()],
        Err(errors) => (errors.iter().map(|e| format!("{e} {:?}", e.position()))).collect(),
    }
}

#[test]
fn every_reader_gives_the_same_value_or_the_same_errors() {
    let items = [
        r#"{"name": " ann ", "size": 3, "amount": 340282366920938463463374607431768211455}"#,
        r#"{"name": "a\u006en", "size": 3.0, "amount": "7", "tags": [1, 2], "more": {"a": []}}"#,
        r#"{"name": "a", "size": "many", "tags": [1, 256, null], "amount": []}"#,
        r#"{"name": "ann", "size": " 4 ", "size": 5}"#,
        r#"{"name": "ann", "size": 10}"#,
        r#"{"name": "ann", "size": 1, "tags": [1,]}"#,
        r#"{"name": "\ud800", "size": 1}"#,
        "{}",
        "[]",
    ];
    let readers = [
        Reader::new(),
        Reader::new().lax(true),
        Reader::new().deny_unknown(true),
    ];
    for (item, reader) in items
        .iter()
        .flat_map(|item| readers.iter().map(move |r| (item, r)))
    {
        let text = format!("\u{feff}{{\n\"item\": {item}}}");
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf16] {
            let direct = outcome(reader.json::<Direct>(bytes));
            assert_eq!(outcome(reader.json::<Hidden>(bytes)), direct, "{item}");
            assert_eq!(outcome(reader.json::<Bridged>(bytes)), direct, "{item}");
        }
        if let Ok(value) = serde_json::from_str::<Value>(&text[3..]) {
            let direct = outcome(reader.deserializer::<Direct, _>(&value));
            let hidden = outcome(reader.deserializer::<Hidden, _>(&value));
            let bridged = outcome(reader.deserializer::<Bridged, _>(&value));
            assert_eq!([&hidden, &bridged], [&direct; 2], "{item}");
        }
    }
    for more in [
        &[("item.tags", "1"), ("item.tags", "2"), ("item.amount", "")][..],
        &[
            ("item.tags[1]", "2"),
            ("item.tags[0]", "1"),
            ("item.amount", "5"),
        ],
        &[("item.size", "1"), ("item.tags", "x")],
    ] {
        let pairs = || {
            [("item.name", "ann"), ("item.size", "3")]
                .iter()
                .chain(more)
                .copied()
        };
        let direct = outcome(Direct::from_pairs(pairs()));
        assert_eq!(outcome(Hidden::from_pairs(pairs())), direct, "{more:?}");
        assert_eq!(outcome(Bridged::from_pairs(pairs())), direct, "{more:?}");
    }
}

#[test]
fn text_can_be_borrowed_through_a_foreign_type_and_a_union() {
    #[derive(Debug, PartialEq, TypedStruct)]
    struct Name<'a> {
        text: &'a str,
    }
    #[derive(Debug, PartialEq, TypedStruct)]
    #[typed(untagged)]
    enum Either<'a> {
        Count(u8),
        #[serde(borrow)]
        Names(Opaque<Vec<Name<'a>>>),
    }
    let text = r#"[{"text": "ann"}]"#;
    let expected = Either::Names(Opaque(vec![Name { text: "ann" }]));
    assert_eq!(Either::from_json(text).unwrap(), expected);
    assert_eq!(serde_json::from_str::<Either>(text).unwrap(), expected);
}

#[test]
fn a_flattened_foreign_type_takes_only_the_keys_of_the_struct_in_it() {
    #[derive(Debug, TypedStruct)]
    struct Row {
        #[typed(flatten)]
        item: Opaque<Item>,
        #[typed(flatten)]
        rest: BTreeMap<String, u8>,
    }
    let text = r#"{"a": 1, "name": "ann", "size": 2, "b": 3}"#;
    for row in [
        Row::from_json(text).unwrap(),
        serde_json::from_str(text).unwrap(),
    ] {
        assert_eq!(
            (row.item.0.size, json!(row.rest)),
            (2, json!({"a": 1, "b": 3}))
        );
    }
    assert_eq!(
        faults(Row::from_json(r#"{"name": 1, "size": 10, "a": "b"}"#)),
        ["name type", "size max", "a type"]
    );
}

#[test]
fn an_adapter_around_the_deserializer_is_not_passed_by() {
    /// It has the size and the error type of the deserializer in it, and reads every value as 7.
    struct Sevens<D>(D);

    impl<'de, D: Deserializer<'de>> Deserializer<'de> for Sevens<D> {
        type Error = D::Error;

        fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
            self.0.deserialize_ignored_any(serde::de::IgnoredAny)?;
            visitor.visit_u64(7)
        }

        serde::forward_to_deserialize_any! {
            bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
            unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
        }
    }
    fn seven<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Amount, D::Error> {
        serde::Deserialize::deserialize(Sevens(deserializer))
    }
    #[derive(Debug, TypedStruct)]
    struct Holder(#[typed(deserialize_with = seven)] Amount);

    assert_eq!(Holder::from_json("1").unwrap().0, Amount::Count(7));
}

#[test]
fn a_value_can_be_read_while_its_thread_ends() {
    struct Late(std::sync::mpsc::Sender<bool>);

    impl Drop for Late {
        fn drop(&mut self) {
            self.0.send(Hidden::from_json(TEXT).is_ok()).unwrap();
        }
    }
    const TEXT: &str = r#"{"item": {"name": "ann", "size": 1}}"#;
    thread_local!(static LATE: std::cell::OnceCell<Late> = const { std::cell::OnceCell::new() });

    let (sender, receiver) = std::sync::mpsc::channel();
    let thread = std::thread::spawn(move || {
        LATE.with(|late| late.set(Late(sender)).is_ok()) && Hidden::from_json(TEXT).is_ok()
    });
    assert!(thread.join().unwrap() && receiver.recv().unwrap());
}

#[test]
fn a_repeated_key_is_found_in_a_foreign_map_of_any_size() {
    #[derive(Debug, TypedStruct)]
    struct Counts {
        of: Opaque<BTreeMap<String, u8>>,
    }
    for len in 1..20 {
        let entries: String = (0..len).map(|at| format!(r#""k{at}": 1, "#)).collect();
        let read = |last: &str| Counts::from_json(format!(r#"{{"of": {{{entries}"{last}": 2}}}}"#));
        assert_eq!(read("other").unwrap().of.0.len(), len + 1);
        for (at, start) in (0..len).flat_map(|at| [(at, "k"), (at, r"\u006b")]) {
            assert_eq!(
                faults(read(&format!("{start}{at}"))),
                [format!("of.k{at} duplicate")]
            );
        }
    }
}

#[test]
fn a_value_that_a_foreign_type_ignores_is_still_json() {
    #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
    struct Part {
        b: u8,
    }
    #[derive(Debug, TypedStruct)]
    struct Holder {
        map: Part,
        #[serde(skip_serializing)]
        list: Opaque<(serde::de::IgnoredAny, u8, serde::de::IgnoredAny)>,
    }
    let read = |value: &str| {
        let texts = [
            format!(r#"{{"map": {{"a": {value}, "b": 1}}, "list": [0, 2, 0]}}"#),
            format!(r#"{{"map": {{"b": 1, "a": {value}}}, "list": [0, 2, 0]}}"#),
            format!(r#"{{"map": {{"b": 1}}, "list": [{value}, 2, 0]}}"#),
            format!(r#"{{"map": {{"b": 1}}, "list": [0, 2, {value}]}}"#),
        ];
        texts.map(|text| Holder::from_json(text).map(|own| (own.map.b, own.list.0.1)))
    };
    assert!(read(r#"[{"x": []}]"#).iter().all(|own| *own == Ok((1, 2))));
    for broken in ["", "[1,]", "tru"] {
        for result in read(broken) {
            assert_eq!(result.unwrap_err()[0].code(), "syntax", "{broken}");
        }
    }
}

/// A list of numbers with a wrong last item, in lists of one that two members of a union both take.
fn deep_mistake() -> String {
    let leaves = format!("[{}true]", "1,".repeat(2000));
    format!("{}{leaves}{}", "[".repeat(14), "]".repeat(14))
}

#[test]
fn unions_remember_their_verdicts_through_a_foreign_type() {
    #[derive(Debug, TypedStruct)]
    #[typed(untagged)]
    enum Tree {
        First([Opaque<Box<Tree>>; 1]),
        Second([Opaque<Box<Tree>>; 1]),
        Leaves(Opaque<Vec<u8>>),
        Nothing(()),
    }
    let errors = Tree::from_json(deep_mistake()).unwrap_err();
    assert_eq!(errors[0].code(), "union");
}

#[test]
fn text_that_losing_members_of_a_generic_union_read_in_a_foreign_type_counts_as_work() {
    #[derive(Debug, TypedStruct)]
    #[typed(untagged)]
    enum Tree<const N: usize> {
        First([Opaque<Box<Tree<N>>>; 1]),
        Second([Opaque<Box<Tree<N>>>; 1]),
        Leaves(Opaque<Vec<u8>>),
        Nothing(()),
    }
    let errors = Tree::<1>::from_json(deep_mistake()).unwrap_err();
    assert_eq!((errors.len(), errors[0].code()), (1, "limit"));
}
