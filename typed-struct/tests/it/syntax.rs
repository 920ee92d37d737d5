//! Input that is not JSON, or not UTF-8.

use typed_struct::prelude::*;

use crate::json::Address;

#[test]
fn bad_json_is_one_syntax_error_with_its_position() {
    for (json, line) in [
        ("{\"city\":1,\n}", 2),
        ("// note\n{}", 1),
        ("", 1),
        ("{\"city\":\"a\"} x", 1),
        ("{\"city\":", 1),
    ] {
        let errors = Address::from_json(json).unwrap_err();
        assert_eq!((errors.len(), errors[0].code()), (1, "syntax"), "{json}");
        assert!(
            errors[0].message().contains(&format!("line {line} column")),
            "{errors}"
        );
    }
}

#[test]
fn byte_order_marks_and_utf16_are_read_and_other_encodings_named() {
    let json = r#"{"city":"Åre"}"#;
    let utf16 = |bom: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("{bom}{json}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    let inputs = [
        format!("\u{feff}{json}").into_bytes(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
    ];
    for input in inputs {
        assert_eq!(Address::from_json(&input).unwrap().city, "Åre");
    }
    let errors = Address::from_json(b"{\"city\":\"\xc5re\"}").unwrap_err();
    assert!(errors[0].code() == "syntax" && errors[0].message().contains("Windows-1252"));
}

#[test]
fn a_syntax_error_names_what_other_formats_would_allow() {
    let inputs = [
        ("[1, // one\n2]", "comments"),
        ("{'a':1}", "double quotes"),
        ("[\n-Infinity]", "Infinity"),
    ];
    for (json, cause) in inputs {
        let errors = serde_json::Value::from_json(json).unwrap_err();
        assert!(errors[0].message().contains(cause), "{errors}");
    }
}

#[test]
fn bad_json_ends_the_read_even_if_a_visitor_passes_over_failures() {
    use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

    /// Counts the items or the entries that are bytes.
    #[derive(Debug, serde::Serialize)]
    struct Lenient(usize);

    fn count<T, E>(mut next: impl FnMut() -> Result<Option<T>, E>) -> Result<Lenient, E> {
        let all: Vec<_> = std::iter::from_fn(|| next().transpose()).take(99).collect();
        assert!(all.len() < 99, "the same failure comes for ever");
        Ok(Lenient(all.iter().flatten().count()))
    }
    impl<'de> Visitor<'de> for Lenient {
        type Value = Lenient;
        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a list or a map")
        }
        fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Lenient, A::Error> {
            count(|| items.next_element::<u8>())
        }
        fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Lenient, A::Error> {
            count(|| entries.next_entry::<String, u8>())
        }
    }
    impl<'de> Deserialize<'de> for Lenient {
        fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
            input.deserialize_any(Lenient(0))
        }
    }
    #[derive(Debug, TypedStruct)]
    struct Holder {
        value: Lenient,
    }

    let read = |value: &str| Holder::from_json(format!(r#"{{"value":{value}}}"#));
    assert_eq!(read(r#"[1,"a",[2],3]"#).unwrap().value.0, 2);
    assert_eq!(read(r#"{"a":{},"b":1}"#).unwrap().value.0, 1);
    let lists = ["[1,]", "[x]", "[1,2", "[1 2]", "[[1,]]"];
    let maps = [r#"{"a":}"#, r#"{"a":1,}"#, r#"{"a" 1}"#, "{1:1}", r#"{"a"#];
    for bad in lists.iter().chain(&maps) {
        assert_eq!(crate::faults::faults(read(bad)), ["syntax"], "{bad}");
    }
}
