//! What errors hold, and what they never do.

use std::collections::BTreeMap;

use serde_json::json;
use typed_struct::Error;
use typed_struct::prelude::*;

#[derive(Debug, Clone, TypedStruct)]
struct Item {
    #[typed(min = 1)]
    qty: u8,
}

#[test]
fn errors_display_debug_and_serialize_with_their_paths() {
    let errors =
        BTreeMap::<String, Vec<Item>>::from_json(r#"{"items":[{"qty":0},{}]}"#).unwrap_err();
    assert_eq!(
        errors.to_string(),
        "items[0].qty: must be at least 1\nitems[1].qty: is required"
    );
    assert!(format!("{errors:?}").contains("items[1].qty: is required"));
    assert_eq!(errors[0].path().pointer(), "/items/0/qty");
    let first = json!({"path": "items[0].qty", "code": "min", "message": "must be at least 1", "params": {"min": 1}});
    assert_eq!(serde_json::to_value(&errors).unwrap()[0], first);
    let boxed: Box<dyn std::error::Error + Send + Sync> = errors.into();
    assert_eq!(boxed.to_string().lines().count(), 2);
}

#[test]
fn a_users_error_goes_below_the_value_that_was_checked() {
    #[derive(Debug, TypedStruct)]
    #[typed(check = |_| Err::<(), _>(Error::new("taken", "is taken").at("name")))]
    struct Account {}
    let errors = Vec::<Account>::from_json("[{}]").unwrap_err();
    assert_eq!(
        (errors.to_string().as_str(), errors[0].code()),
        ("[0].name: is taken", "taken")
    );
}

#[test]
fn values_are_shown_only_on_request_and_cut() {
    let json = json!([{"qty": "canary"}, {"qty": "x".repeat(500)}, {"qty": 0}]).to_string();
    assert!(
        !Vec::<Item>::from_json(&json)
            .unwrap_err()
            .to_json_text()
            .contains("canary")
    );
    let shown = Reader::new()
        .show_values(true)
        .json::<Vec<Item>>(&json)
        .unwrap_err();
    assert!(
        shown[0].message().contains("canary")
            && shown[1].message().len() < 150
            && shown[2].message().ends_with("(got 0)")
    );
}

trait Everything {
    fn to_json_text(&self) -> String;
}

impl Everything for Errors {
    fn to_json_text(&self) -> String {
        format!("{self} {self:?} {}", serde_json::to_string(self).unwrap())
    }
}

#[derive(Debug, Clone, serde::Serialize, serde::Deserialize)]
enum Scheme {
    Basic,
}

#[derive(Debug, Clone, TypedStruct)]
#[typed(secret)]
struct Token(u16);

#[derive(Debug, Clone, TypedStruct)]
struct Login {
    #[typed(secret)]
    pin: Option<u16>,
    #[typed(secret, len = 1)]
    word: Option<String>,
    #[typed(secret)]
    scheme: Option<Scheme>,
    #[typed(secret)]
    keys: Option<BTreeMap<String, u8>>,
    #[typed(secret, cast = |text: String| Err::<u8, _>(text))]
    code: Option<u8>,
    token: Option<Token>,
}

#[test]
fn a_secret_is_in_no_output_of_any_reader() {
    let reader = Reader::new().show_values(true);
    let scalars =
        ["pin", "word", "scheme", "keys", "code", "token"].map(|key| json!({key: "canary"}));
    for input in scalars
        .into_iter()
        .chain([json!({"keys": {"canary": "canary"}})])
    {
        let (json, toml) = (input.to_string(), toml::to_string(&input).unwrap());
        let outputs = [
            reader.json::<Login>(&json).unwrap_err().to_json_text(),
            reader.value::<Login>(&input).unwrap_err().to_json_text(),
            reader
                .deserializer::<Login, _>(&input)
                .unwrap_err()
                .to_json_text(),
            reader
                .update(&mut Login::from_json("{}").unwrap(), &input)
                .unwrap_err()
                .to_json_text(),
            serde_json::from_str::<Login>(&json)
                .unwrap_err()
                .to_string(),
            format!(
                "{0} {0:?}",
                serde_json::from_value::<Login>(input.clone()).unwrap_err()
            ),
            toml::from_str::<Login>(&toml).unwrap_err().to_string(),
        ];
        for output in outputs {
            assert!(!output.contains("canary"), "{input}: {output}");
        }
    }
    assert!(
        !reader
            .pairs::<Login>([("pin", "canary")])
            .unwrap_err()
            .to_json_text()
            .contains("canary")
    );
}

#[test]
fn any_self_describing_format_gives_all_its_faults() {
    #[derive(Debug, TypedStruct)]
    struct Plan {
        on: u8,
        #[typed(min = 0.0, max = 1.0)]
        share: f64,
        day: toml::value::Datetime,
        items: Vec<Item>,
    }
    let text = "on = 2031-04-09\nshare = nan\nday = 2031-04-09\nitems = [{qty = 0}]";
    let errors = Reader::new()
        .deserializer::<Plan, _>(toml::Deserializer::parse(text).unwrap())
        .unwrap_err();
    assert!(!errors.to_json_text().contains('$'));
    assert_eq!(
        crate::faults::faults(Err::<(), _>(errors)),
        ["on type", "share min", "share max", "items[0].qty min"]
    );
}

#[test]
fn parameters_say_what_the_message_says() {
    #[derive(Debug, TypedStruct)]
    enum Pay {
        Card(u8),
    }
    #[derive(Debug, TypedStruct)]
    struct Order {
        #[typed(min_len = 2)]
        name: String,
        #[typed(max_len = 0)]
        tags: Vec<u8>,
        open: bool,
        qty: u8,
        at: (u8, u8),
        by: Pay,
        #[typed(flatten)]
        pay: Pay,
    }
    let json = r#"{"name":"a","tags":[1],"open":[],"qty":256,"at":[1],"by":{"Cart":1}}"#;
    let errors = Order::from_json(json).unwrap_err();
    let params = errors.iter().map(|error| (error.code(), error.params()));
    assert_eq!(
        json!(params.collect::<Vec<_>>()),
        json!([
            ["min_len", {"min_len": 2, "unit": "characters"}],
            ["max_len", {"max_len": 0, "unit": "items"}],
            ["type", {"expected": "boolean", "found": "list"}],
            ["type", {"expected": "integer", "min": 0, "max": 255}],
            ["type", {"expected": "list", "found": "list", "len": 2, "found_len": 1}],
            ["unknown_variant", {"choices": ["Card"], "nearest": "Card"}],
            ["missing", {"keys": ["Card"]}],
        ])
    );
}

#[test]
fn errors_readers_and_builders_can_cross_threads() {
    fn shared(_: impl Send + Sync + Unpin + 'static) {}
    let errors = Item::from_json("{}").unwrap_err();
    shared((Reader::new(), Item::builder(), errors[0].params().clone()));
    let sent = std::thread::spawn(move || errors).join().unwrap();
    assert_eq!(sent[0].code(), "missing");
}

#[test]
fn a_secret_newtype_is_hidden_from_the_rules_and_unions_around_it() {
    #[derive(Debug, Clone, TypedStruct)]
    #[typed(secret, trim)]
    struct Password(String);
    #[derive(Debug, Clone, TypedStruct)]
    #[typed(min_len = 12)]
    struct Strong(Password);
    #[derive(Debug, Clone, TypedStruct)]
    struct Account {
        #[typed(min_len = 12)]
        own: Option<Password>,
        #[typed(default, each(max_len = 2))]
        old: Vec<Password>,
        wrapped: Option<Strong>,
        either: Option<Union2<u8, Token>>,
        #[typed(max_len = 2)]
        name: Option<String>,
    }
    let reader = Reader::new().show_values(true);
    let input = json!({"own": "canary", "old": ["canary"], "wrapped": "canary", "either": "canary", "name": "shown"});
    let mut account = Account::from_json("{}").unwrap();
    for errors in [
        reader.json::<Account>(input.to_string()).unwrap_err(),
        reader.value::<Account>(&input).unwrap_err(),
        reader.deserializer::<Account, _>(&input).unwrap_err(),
        reader.update(&mut account, &input).unwrap_err(),
    ] {
        let text = errors.to_json_text();
        assert_eq!(errors.len(), 6);
        assert!(!text.contains("canary") && text.contains("shown"), "{text}");
    }
}
