//! A pattern's flags mean what they do to the `regex` crate, in the rule and in the schema's copy.

use fastrand::Rng;
use serde_json::json;
use typed_struct::prelude::*;
use typed_struct_plugins::Schema;

#[track_caller]
fn check(pattern: &str, schema: &serde_json::Value, passes: fn(&str) -> bool) {
    let copy = schema["pattern"].as_str().unwrap();
    assert!(jsonschema_regex::is_valid_ecma_regex(copy), "{copy}");
    assert!(
        !copy.contains("(?P") && !regex::Regex::new(r"\(\?[a-zA-Z-]").unwrap().is_match(copy),
        "{copy}"
    );
    let (meant, validator) = (
        regex::Regex::new(pattern).unwrap(),
        jsonschema::validator_for(schema).unwrap(),
    );
    let (mut rng, mut matched) = (Rng::with_seed(1), 0);
    for _ in 0..2000 {
        let letters =
            (0..rng.usize(..5)).map(|_| rng.choice(['a', 'b', 'A', 'B', '\n', ' ', '.']).unwrap());
        let text: String = letters.collect();
        let is_match = meant.is_match(&text);
        assert_eq!(
            (passes(&text), validator.is_valid(&json!(text))),
            (is_match, is_match),
            "{text:?} in {copy}"
        );
        matched += usize::from(is_match);
    }
    assert!((1..2000).contains(&matched), "{matched}");
}

macro_rules! patterns {
    ($($pattern:literal)*) => {$({
        #[derive(TypedStruct)]
        #[typed(pattern = $pattern, plugin(Schema))]
        struct Text(String);
        check($pattern, Text::read_schema().as_value(), |text| Text::new(text).is_ok());
    })*};
}

#[test]
fn the_rule_and_the_schema_agree_with_the_flags() {
    patterns! {
        r"(?s)^a.+$"
        r"^(?s:.).$"
        r"(?i)^ab"
        r"^(?i:a)b|B$"
        r"(?i)a(?-i)b"
        r"(?i)^[^a]$"
        r"(?m)^a$"
        r"(?ms)^a.b?$"
        r"(?x) ^ a \. # a comment"
        r"(?x) a \  b"
        r"(?U)^a+b"
        r"(?P<name>a)[.b]"
        r"(?s)^[]a].$"
    }
}
