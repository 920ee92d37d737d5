//! Where in the text an error is, and files of one document a line.

use std::collections::BTreeMap;
use std::io::{self, BufReader, Read};

use typed_struct::prelude::*;

#[derive(Debug, PartialEq, TypedStruct)]
#[serde(deny_unknown_fields)]
struct Line {
    #[typed(min_len = 2)]
    sku: String,
    #[typed(default, each(max = 9))]
    sizes: Vec<u8>,
}

#[derive(Debug, TypedStruct)]
#[serde(tag = "kind")]
enum Shipment {
    Post { lines: BTreeMap<String, Line> },
}

/// Each error's code, and the text that starts at its position.
fn pointed<T: std::fmt::Debug>(text: &str, result: Result<T, Errors>) -> Vec<String> {
    let one = |error: &Error| {
        let rest = &text[error.position().unwrap().offset()..];
        format!(
            "{} {}",
            error.code(),
            rest.chars().take(6).collect::<String>()
        )
    };
    result.unwrap_err().iter().map(one).collect()
}

#[test]
fn a_position_is_the_value_or_the_key_or_the_object_that_lacks_it() {
    let text =
        r#"[{"sku": "a", "sizes": [1, 20, "x"]}, {"colour": 1}, {"sku": "ab", "sku": "cd"}]"#;
    assert_eq!(
        pointed(text, Vec::<Line>::from_json(text)),
        [
            r#"min_len "a", ""#,
            r#"max 20, "x"#,
            r#"type "x"]},"#,
            r#"missing {"colo"#,
            r#"unknown_field "colou"#,
            r#"duplicate "sku":"#,
        ]
    );
}

#[test]
fn a_value_before_its_tag_has_its_own_position() {
    let text = r#"{"lines": {"a\u0062": {"sku": 123456}}, "kind": "Post"}"#;
    assert_eq!(pointed(text, Shipment::from_json(text)), ["type 123456"]);
}

#[test]
fn lines_and_columns_count_from_one_and_in_chars() {
    let text = "[\r\n {\"sku\": \"åäö\", \"sizes\": 7}]";
    let errors = Vec::<Line>::from_json(text).unwrap_err();
    let at = errors[0].position().unwrap();
    assert_eq!(
        (at.line(), at.column(), at.offset()),
        (2, 26, text.len() - 3)
    );
}

#[test]
fn a_position_is_no_part_of_text_or_equality() {
    let [near, far] =
        [r#"{"sku":"a"}"#, "\n\n{ \"sku\": \"a\" }"].map(|text| Line::from_json(text).unwrap_err());
    assert_ne!(near[0].position(), far[0].position());
    assert_eq!(near, far);
    assert_eq!(near.to_string(), far.to_string());
    assert_eq!(
        serde_json::to_value(&near).unwrap(),
        serde_json::to_value(&far).unwrap()
    );
}

#[test]
fn json_lines_passes_over_blank_lines_and_goes_on_after_bad_ones() {
    let text = "\u{feff}{\"sku\":\"ab\"}\r\n\n  \r\n{\"sku\":1}\n{oops\n{\"sku\":\"cd\"}";
    let results: Vec<_> = Reader::new().json_lines::<Line>(text.as_bytes()).collect();
    let shown = results.iter().map(|result| match result {
        Ok(line) => line.sku.clone(),
        Err(errors) => {
            let at = errors[0].position().unwrap();
            format!(
                "{} {}:{} {}",
                errors[0].code(),
                at.line(),
                at.column(),
                &text[at.offset()..][..1]
            )
        }
    });
    assert_eq!(
        shown.collect::<Vec<_>>(),
        ["ab", "type 4:8 1", "syntax 5:2 o", "cd"]
    );
}

#[test]
fn a_line_that_is_too_long_is_a_limit_and_the_next_is_read() {
    let long = io::repeat(b'1').take(17 << 20);
    let input = BufReader::new(long.chain(&b"\n7\n"[..]));
    let results: Vec<_> = Reader::new().json_lines::<u8>(input).collect();
    assert_eq!(results[0].as_ref().unwrap_err()[0].code(), "limit");
    assert_eq!(results[1..], [Ok(7)]);
}

#[test]
fn input_that_fails_ends_the_lines() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("the disk is gone"))
        }
    }
    let input = BufReader::new(b"1\n".chain(Broken));
    let results: Vec<_> = Reader::new().json_lines::<u8>(input).take(5).collect();
    assert_eq!((results.len(), &results[0]), (2, &Ok(1)));
    assert!(
        results[1]
            .as_ref()
            .unwrap_err()
            .to_string()
            .contains("the disk is gone")
    );
}
