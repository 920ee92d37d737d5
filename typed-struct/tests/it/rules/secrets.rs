//! The error of a secret does not say which values would pass.

use serde_json::json;
use typed_struct::prelude::*;

use super::fault_of;

#[test]
fn the_operand_of_a_rule_is_in_neither_the_message_nor_the_parameters() {
    let found = [
        fault_of!((secret, fixed = "canary") String, "a"),
        fault_of!((secret, one_of("canary")) String, "a"),
        fault_of!((secret, each(none_of("canary"))) Vec<String>, ["canary"]),
        fault_of!((secret, prefix = "canary") String, "a"),
        fault_of!((secret, suffix = "canary") String, "a"),
        fault_of!((secret, contains = "canary") String, "a"),
        fault_of!((secret, not_contains = "canary") String, "canary"),
        fault_of!((secret, fixed = "canary", code = "denied") String, "a"),
        fault_of!((secret, fixed = "canary", message = "is not {fixed}") String, "a"),
        fault_of!((secret, min = 3) u8, 1),
    ];
    assert_eq!(
        json!(found),
        json!([
            ["fixed", "must be the expected value", {}],
            ["one_of", "must be one of the allowed values", {}],
            ["none_of", "must be none of the refused values", {}],
            ["prefix", "must start with a certain text", {}],
            ["suffix", "must end with a certain text", {}],
            ["contains", "must contain a certain text", {}],
            ["not_contains", "must not contain a certain text", {}],
            ["denied", "must be the expected value", {}],
            ["fixed", "is not <secret>", {}],
            ["min", "must be at least 3", {"min": 3}],
        ])
    );
}

#[cfg(feature = "full")]
#[test]
fn a_pattern_and_the_values_of_a_schema_are_hidden_too() {
    static RULE: typed_struct::SchemaRule = typed_struct::SchemaRule::new(r#"{"const": "canary"}"#);
    assert_eq!(
        fault_of!((secret, pattern = "^canary$") String, "a"),
        json!(["pattern", "must match its pattern", {}])
    );
    assert_eq!(
        fault_of!((secret, rule = &RULE) String, "a"),
        json!(["schema", "must pass its schema", {"keyword": "const"}])
    );
}

#[test]
fn the_variants_of_a_secret_are_not_listed() {
    #[derive(Debug, TypedStruct)]
    enum Word {
        Canary,
    }
    #[derive(Debug, TypedStruct)]
    struct Door {
        #[typed(secret)]
        word: Word,
    }
    let text = r#"{"word": "Canar"}"#;
    let errors = Door::from_json(text).unwrap_err();
    assert_eq!(errors.to_string(), "word: is not a known variant");
    assert_eq!(json!(errors[0].params()), json!({"choices": []}));
    let error = serde_json::from_str::<Door>(text).unwrap_err().to_string();
    assert!(!error.contains("Canar"), "{error}");
}

#[test]
fn a_secret_newtype_hides_the_operands_of_the_rules_around_it() {
    #[derive(Debug, TypedStruct)]
    #[typed(secret, trim)]
    struct Token(String);
    #[derive(Debug, TypedStruct)]
    #[typed(trim)]
    struct Name(String);
    #[derive(Debug, TypedStruct)]
    #[typed(secret, max_len = 9)]
    struct Codes(Vec<String>);
    #[derive(Debug, TypedStruct)]
    struct Login {
        #[typed(each(one_of("canary")))]
        codes: Option<Codes>,
        #[typed(prefix = "canary")]
        token: Option<Token>,
        #[typed(each(suffix = "canary"))]
        old: Vec<Token>,
        #[typed(prefix = "shown")]
        name: Name,
    }
    let text = r#"{"codes": ["a"], "token": "a", "old": ["a"], "name": "a"}"#;
    let token = || Token::new("a").unwrap();
    let built = Login::builder().token(token()).old(vec![token()]);
    for shown in [
        json!(Login::from_json(text).unwrap_err()).to_string(),
        json!(built.name(Name::new("a").unwrap()).build().unwrap_err()).to_string(),
        serde_json::from_str::<Login>(text).unwrap_err().to_string(),
    ] {
        assert!(
            !shown.contains("canary") && shown.contains("shown"),
            "{shown}"
        );
    }
}
