//! YAML gives what the same JSON gives, or an error with its place.

use typed_struct_gen::{Samples, Schemas};

use crate::{assert_has, folder, samples, schemas};

fn error(yaml: &str) -> String {
    let schemas = Schemas::new().yaml("in.yaml", yaml);
    schemas.generate().unwrap_err().to_string()
}

#[track_caller]
fn assert_same(yaml: &str, json: &str) {
    let from_yaml = Schemas::new().yaml("in.yaml", yaml).name("Root");
    assert_eq!(
        from_yaml.generate().unwrap().code(),
        schemas(json).generate().unwrap().code()
    );
}

#[test]
fn scalars_follow_yaml_1_2() {
    assert_same(
        "enum: [yes, off, 2031-04-09, 012, 1_000, 1.2.3, 0x1F, 0o17, -1, +2, 1e3, .5, True, ~, '7', !!str 8, inf, 12:30]",
        r#"{"enum": ["yes", "off", "2031-04-09", "012", "1_000", "1.2.3", 31, 15, -1, 2, 1e3, 0.5, true, null, "7", "8", "inf", "12:30"]}"#,
    );
}

#[test]
fn a_key_is_the_text_that_was_written() {
    assert_same(
        "type: object\nproperties: {200: {}, 1.10: {}, true: {}, null: {}}",
        r#"{"type": "object", "properties": {"200": {}, "1.10": {}, "true": {}, "null": {}}}"#,
    );
}

#[test]
fn aliases_and_merge_keys_are_expanded() {
    assert_same(
        "# A note.\r\n---\r\ntype: object\r\nproperties:\r\n  a: &word {type: string, maxLength: 3}\r\n  b: *word\r\n  c: {maxLength: 5, <<: [*word]}\r\n---\r\n",
        r#"{"type": "object", "properties": {"a": {"type": "string", "maxLength": 3},
            "b": {"type": "string", "maxLength": 3}, "c": {"type": "string", "maxLength": 5}}}"#,
    );
}

#[test]
fn each_document_of_a_file_is_a_sample() {
    let folder = folder(&[("a.YML", "\u{FEFF}a: 1\n---\na: 2\nb: x\n")]);
    assert_eq!(
        Samples::new()
            .path(folder.path())
            .generate()
            .unwrap()
            .code(),
        samples(r#"{"a": 1} {"a": 2, "b": "x"}"#)
            .generate()
            .unwrap()
            .code()
    );
}

#[test]
fn errors_have_their_line_and_column() {
    for (yaml, place, cause) in [
        ("items:\n  é: 1\n  minLength: -1", "3:14", "whole number"),
        ("a: 1\na: 2", "2:1", "repeated"),
        ("a: [1\nb: 2: 3", "", "bad YAML"),
        ("a: *gone", "1:4", "bad YAML"),
        ("a: &loop [*loop]", "1:11", "its own anchor"),
        ("maximum: .inf", "1:10", "no number"),
        ("a: !include b.yaml", "1:", "`!include`"),
        ("{a: 1}: 2", "1:1", "cannot be a key"),
        ("<<: 1", "1:1", "takes a map"),
        ("type: [string, null]", "1:7", "in quotes"),
        ("a: 1\n---\nb: 2", "3:1", "second YAML document"),
        ("type:\u{A0}object\ntitle: a", "2:", "no-break space"),
        ("items:\n\u{A0}\u{A0}type: string", "2:1", "no-break spaces"),
        ("```yaml\na: 1\n```", "1:1", "Markdown fence"),
        ("# Nothing.", "", "no YAML value"),
    ] {
        assert_has(&error(yaml), &[&format!("in.yaml:{place}"), cause]);
    }
}

#[test]
fn aliases_cannot_multiply_the_size_or_the_depth() {
    let chain = |link: fn(usize) -> String| {
        let links = (1..200).map(|n| format!("a{n}: &a{n} {}\n", link(n - 1)));
        error(&format!("a0: &a0 x\n{}", links.collect::<String>()))
    };
    assert_has(
        &chain(|n| format!("[*a{n}, *a{n}]")),
        &["limit of 1000000 values"],
    );
    assert_has(&chain(|n| format!("[*a{n}]")), &["limit of 127 levels"]);
    let long_text = format!("a: &a {}\nb: [{}]", "x".repeat(64_000), "*a,".repeat(2000));
    assert_has(&error(&long_text), &["limit of 1000000 values"]);
    assert_has(&error(&"- ".repeat(10_000)), &["limit of 127 levels"]);
}

#[test]
fn a_value_that_lacks_its_quotes_is_reported() {
    let schemas = Schemas::new().yaml("in.yaml", "type: string\nenum: [v2, 1.0, null]");
    let module = schemas.generate().unwrap();
    assert_eq!(module.warnings().len(), 1);
    assert_has(
        &module.warnings()[0].to_string(),
        &["in.yaml:2:12: ", "`1.0`", "quotes"],
    );
}
