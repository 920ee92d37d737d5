//! `rule = expr`.

use serde_json::json;
use typed_struct::prelude::*;
use typed_struct::{Error, Errors, Params, Rule};

use super::{fault_of, faults, verdicts};

struct MaxWords(usize);

impl Rule<str> for MaxWords {
    fn check(&self, text: &str) -> bool {
        text.split_whitespace().count() <= self.0
    }

    fn code(&self) -> &'static str {
        "max_words"
    }

    fn params(&self) -> Params {
        Params::new().with("max_words", self.0)
    }
}

struct Ascending;

impl<T: PartialOrd> Rule<[T]> for Ascending {
    fn check(&self, items: &[T]) -> bool {
        items.is_sorted()
    }

    fn code(&self) -> &'static str {
        "ascending"
    }

    fn explain(&self, items: &[T]) -> Errors {
        let before = items.windows(2).position(|pair| pair[0] > pair[1]);
        Error::new("ascending", "is out of order")
            .at(before.unwrap() + 1)
            .into()
    }
}

#[test]
fn a_rule_on_str_fits_whatever_holds_text() {
    static SHARED: MaxWords = MaxWords(1);
    #[derive(TypedStruct)]
    #[typed(ascii)]
    struct Title(String);

    verdicts!((rule = MaxWords(1)) String: passes ["a"], "max_words" ["a b"]);
    verdicts!((rule = SHARED) Option<Box<str>>: passes [None], "max_words" [Some("a b".into())]);
    verdicts!((rule = &SHARED) Title: passes [Title("a".into())], "max_words" [Title("a b".into())]);
}

#[test]
fn the_error_has_the_code_and_parameters_of_the_rule() {
    assert_eq!(
        fault_of!((each(rule = MaxWords(1))) Vec<String>, ["a b"]),
        json!(["max_words", "breaks the rule `max_words`", {"max_words": 1}])
    );
}

#[test]
fn a_rule_can_point_inside_the_value() {
    #[derive(TypedStruct)]
    struct Steps {
        #[typed(rule = Ascending)]
        at: Vec<u8>,
    }
    assert_eq!(
        faults(Steps::from_json(r#"{"at":[1,3,2]}"#)),
        ["at[2] ascending"]
    );
}

#[test]
fn every_built_in_rule_on_a_scalar_shows_its_value_on_request() {
    #[derive(Debug, TypedStruct)]
    struct Row {
        #[typed(multiple_of = 2)]
        even: u8,
        #[typed(min = 5)]
        low: u8,
        #[typed(one_of("a"), prefix = "a", max_len = 1, email)]
        text: String,
    }
    let json = r#"{"even":3,"low":3,"text":"33"}"#;
    let errors = Reader::new()
        .show_values(true)
        .json::<Row>(json)
        .unwrap_err();
    assert_eq!(errors.len(), 6);
    assert!(
        errors
            .iter()
            .all(|error| error.message().contains("(got 3")),
        "{errors}"
    );
}

#[test]
fn a_reference_to_a_rule_is_that_rule() {
    struct Even;
    impl Rule<u8> for Even {
        fn check(&self, value: &u8) -> bool {
            value.is_multiple_of(2)
        }
        fn code(&self) -> &'static str {
            "even"
        }
        fn params(&self) -> Params {
            Params::new().with("divisor", 2)
        }
    }
    let rule: &dyn Rule<u8> = &&Even;
    assert_eq!((rule.code(), rule.params()), ("even", Even.params()));
    assert_eq!(rule.message(), "breaks the rule `even`");
}

#[cfg(feature = "jsonschema")]
#[test]
fn no_error_of_a_schema_rule_shows_a_key_or_a_value_of_a_secret() {
    use typed_struct::{SchemaRule, TypedStruct};
    static STRICT: SchemaRule = SchemaRule::new(
        r#"{"additionalProperties": {"maxLength": 1}, "propertyNames": {"pattern": "^x"},
            "allOf": [{"properties": {"a": true}, "additionalProperties": false}],
            "anyOf": [
                {"additionalProperties": {"const": 1}},
                {"properties": {"a": true}, "additionalProperties": false},
                {"unevaluatedProperties": false},
                {"propertyNames": {"maxLength": 1}}
            ]}"#,
    );
    #[derive(Debug, TypedStruct)]
    struct Keys {
        #[typed(rule = &STRICT)]
        keys: std::collections::BTreeMap<String, String>,
    }
    let errors = Keys::from_json(r#"{"keys":{"hunter":"hunter"}}"#).unwrap_err();
    assert_eq!(errors.len(), 4, "{errors}");
    #[derive(Debug, TypedStruct)]
    struct Vault {
        #[typed(secret)]
        inner: Keys,
        #[typed(secret, rule = &STRICT)]
        own: std::collections::BTreeMap<String, String>,
    }
    let secret = serde_json::json!({"hunter": "hunter"});
    let input = serde_json::json!({"inner": {"keys": secret}, "own": secret});
    let hidden = Vault::from_json(&input.to_string()).unwrap_err();
    assert!(
        !serde_json::json!(hidden).to_string().contains("hunter"),
        "{hidden}"
    );
    for error in &errors {
        assert!(
            !format!("{} {:?}", error.message(), error.params()).contains("hunter"),
            "{error}"
        );
    }
}
