//! One canary, through every reader and format. `secrets` takes it through the plugins.

use std::collections::BTreeMap;
use std::fmt::{Debug, Display};

use fastrand::Rng;
use serde::{Deserialize, Serializer};
use serde_json::{Value, json};
use typed_struct::prelude::*;
use typed_struct::{Layers, SchemaRule};

pub(crate) const CANARY: &str = "canary";

static SMALL: SchemaRule = SchemaRule::new(
    r#"{"additionalProperties": {"maximum": 1, "additionalProperties": false, "maxLength": 1}}"#,
);

define! {
    #![derive(Clone, Debug)]

    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    #[typed(secret, max_len = 2)]
    struct Token(String);

    enum Level { Low }

    struct Login { #[typed(secret)] pin: Option<u8>, #[typed(secret)] keys: Option<BTreeMap<String, Value>> }

    #[typed(tag = "z")]
    enum Late { A { #[typed(secret)] pin: Option<u8>, #[typed(secret)] keys: Option<BTreeMap<String, u8>> } }

    #[typed(tag = "z", content = "c")]
    enum Beside { A(#[typed(secret)] Option<u8>) }

    #[typed(untagged)]
    enum Either { Number(u8), Token(Token), Login(Login) }

    struct Flat { #[typed(flatten)] late: Late }

    struct Vault {
        #[typed(secret, max_len = 2, pattern = "^x")] text: Option<String>,
        #[typed(secret)] number: Option<u8>,
        #[typed(secret)] level: Option<Level>,
        #[typed(secret)] host: Option<std::net::IpAddr>,
        #[typed(secret)] id: Option<uuid::Uuid>,
        #[typed(secret, cast = refuse)] cast: Option<u8>,
        #[typed(secret, each(max = 1), keys(max_len = 2))] map: Option<BTreeMap<String, u8>>,
        #[typed(secret, rule = &SMALL)] ruled: Option<Value>,
        #[typed(min_len = 9)] token: Option<Token>,
        #[typed(unique, min_len = 9)] tokens: Option<Vec<Token>>,
        #[typed(each(max = 1), min_len = 9)] by_token: Option<BTreeMap<Token, u8>>,
        #[typed(rule = &SMALL)] login: Option<Login>,
        late: Option<Late>,
        beside: Option<Beside>,
        either: Option<Either>,
        flat: Option<Flat>,
        foreign: Option<Foreign>,
    }
}

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
struct Foreign {
    login: Login,
}

fn refuse(text: &str) -> Result<u8, String> {
    Err(format!("{text} is wrong"))
}

/// A document with `secret` at one of the places that are secret.
fn document(secret: &Value, rng: &mut Rng) -> Value {
    let (inner, late) = (rng.choice(["pin", "keys"]).unwrap(), json!({"z": "A"}));
    let beside = |mut map: Value, key: &str| {
        map[key] = secret.clone();
        map
    };
    match rng.u8(..16) {
        0 => json!({"tokens": [secret, secret]}),
        1 => json!({"by_token": {CANARY: rng.choice([json!(5), json!([[[[[[1]]]]]])])}}),
        2 => json!({"login": {inner: secret}}),
        3 => json!({"late": beside(late, inner)}),
        4 => json!({"flat": beside(late, inner)}),
        5 => json!({"beside": beside(late, "c")}),
        6 => json!({"either": {inner: secret}}),
        7 => json!({"foreign": {"login": {inner: secret}}}),
        _ => {
            let keys = [
                "text", "number", "level", "host", "id", "cast", "map", "ruled", "token",
            ];
            json!({rng.choice(keys).unwrap(): secret})
        }
    }
}

fn secret(rng: &mut Rng) -> Value {
    let deep = |depth| (0..depth).fold(json!(CANARY), |inner, _| json!({CANARY: inner}));
    match rng.u8(..8) {
        0..3 => json!(CANARY),
        3 => json!([CANARY]),
        4 => json!({CANARY: 5}),
        5 => json!({CANARY: {CANARY: 5}}),
        6 => deep(6),
        _ => deep(140),
    }
}

fn pairs(key: &str, value: &Value) -> Vec<(String, String)> {
    let below = |step: &str, value| match key {
        "" => pairs(step, value),
        _ => pairs(&format!("{key}[{step}]"), value),
    };
    match value {
        Value::Object(map) => map
            .iter()
            .flat_map(|(key, value)| below(key, value))
            .collect(),
        Value::Array(items) => items.iter().flat_map(|item| below("", item)).collect(),
        scalar => vec![(
            key.into(),
            scalar.as_str().map_or(scalar.to_string(), String::from),
        )],
    }
}

/// What the reads have said, with the line of each.
#[derive(Default)]
struct Said {
    errors: usize,
    leaks: BTreeMap<u32, String>,
}

impl Said {
    #[track_caller]
    fn add<T, E: Debug + Display>(&mut self, result: Result<T, E>) {
        let Err(error) = result else { return };
        self.errors += 1;
        if format!("{error} {error:?}").contains(CANARY) {
            self.leaks.insert(
                std::panic::Location::caller().line(),
                format!("{error:.300}"),
            );
        }
    }
}

#[test]
fn no_error_of_any_reader_or_format_has_the_secret() {
    let mut said = Said::default();
    for seed in 0..1200 {
        let rng = &mut Rng::with_seed(seed);
        let value = document(&secret(rng), rng);
        let reader = Reader::new().show_values(true).deny_unknown(true);
        let reader = reader.max_depth(rng.choice([5, 128]).unwrap());
        let (json, pairs) = (value.to_string(), pairs("", &value));
        said.add(reader.json::<Vault>(&json));
        said.add(reader.json::<Vault>(json.replace("canary\"", "canary\\q\"")));
        said.add(reader.json_lines::<Vault>(json.as_bytes()).next().unwrap());
        said.add(reader.lax(true).value::<Vault>(&value));
        said.add(reader.pairs::<Vault>(&pairs));
        let form = Vec::from_iter(pairs.iter().map(|(key, text)| format!("{key}={text}")));
        said.add(reader.form::<Vault>(form.join("&")));
        said.add(reader.update(&mut Vault::from_json("{}").unwrap(), &value));
        let layers = || Layers::new().reader(reader);
        said.add(layers().text("a.json", &json).load::<Vault>());
        said.add(layers().pairs("flags", &pairs).load::<Vault>());
        said.add(serde_json::from_str::<Vault>(&json).map_err(|error| error.to_string()));
        said.add(Vault::deserialize(&value).map_err(|error| error.to_string()));

        // JSON is YAML too. With the tag, the format itself refuses the text.
        for yaml in [json.clone(), json.replace(":\"canary\"", ": !!int canary")] {
            let yaml = || serde_norway::Deserializer::from_str(&yaml);
            said.add(reader.deserializer::<Vault, _>(yaml()));
            said.add(layers().deserializer("a.yaml", yaml()).load::<Vault>());
            said.add(Vault::deserialize(yaml()).map_err(|error| error.to_string()));
        }
        let plain = toml::to_string(&value).unwrap();
        // With this number, the format refuses a value on a line that has the canary.
        for toml in [plain.replace("\"canary\"", "1e999 # canary"), plain] {
            said.add(layers().text("a.toml", &toml).load::<Vault>());
            if let Ok(parsed) = toml::Deserializer::parse(&toml) {
                said.add(reader.deserializer::<Vault, _>(parsed));
                said.add(toml::from_str::<Vault>(&toml).map_err(|error| error.to_string()));
            }
        }
        let packed = rmp_serde::to_vec_named(&value).unwrap();
        said.add(rmp_serde::from_slice::<Vault>(&packed));
        said.add(reader.deserializer::<Vault, _>(&mut rmp_serde::Deserializer::new(&packed[..])));
        if let [(key, text)] = &pairs[..] {
            let table = format!("{key}\n{text}\n");
            said.add(
                csv::Reader::from_reader(table.as_bytes())
                    .deserialize::<Vault>()
                    .next()
                    .unwrap(),
            );
        }
    }
    said.add(postcard::from_bytes::<Token>(
        &postcard::to_allocvec(CANARY).unwrap(),
    ));
    assert!(said.leaks.is_empty(), "{:#?}", said.leaks);
    assert!(said.errors > 5000, "{}", said.errors);
}

fn quote<S: Serializer>(text: &str, _: S) -> Result<S::Ok, S::Error> {
    Err(serde::ser::Error::custom(format!("cannot write {text}")))
}

#[test]
fn no_error_of_writing_or_checking_has_the_secret() {
    #[derive(Clone, Debug, TypedStruct)]
    struct Meter {
        #[typed(secret)]
        hidden: BTreeMap<String, f64>,
        #[typed(each(finite))]
        by_token: BTreeMap<Token, f64>,
        open: BTreeMap<String, f64>,
        #[typed(secret, serialize_with = quote)]
        text: String,
    }
    let meter = Meter {
        hidden: [(CANARY.into(), f64::NAN)].into(),
        by_token: [(Token(CANARY.into()), f64::NAN)].into(),
        open: [("a".into(), f64::NAN)].into(),
        text: CANARY.into(),
    };
    let paths = [
        "hidden: finite",
        "by_token: finite",
        "open.a: finite",
        "text: type",
    ];
    assert_eq!(crate::faults(meter.to_json()), paths);
    let mut said = Said::default();
    said.add(meter.to_json_pretty());
    said.add(meter.validate());
    said.add(Value::cast(&meter));
    assert_eq!((said.errors, said.leaks), (3, BTreeMap::new()));
}

#[test]
fn the_keys_of_a_flattened_secret_are_in_no_error_of_writing() {
    #[derive(Debug, TypedStruct)]
    struct Meter {
        #[typed(secret, flatten)]
        hidden: BTreeMap<String, f64>,
    }
    let meter = |value| Meter {
        hidden: [(CANARY.into(), value)].into(),
    };
    assert_eq!(
        crate::faults(vec![meter(1.0), meter(f64::NAN)].to_json()),
        ["[1]: finite"]
    );
    assert_eq!(meter(1.0).to_json().unwrap(), r#"{"canary":1.0}"#);
}

#[test]
fn toml_shows_no_line_of_a_struct_with_a_secret() {
    #[derive(Debug, TypedStruct)]
    #[typed(deny_unknown_fields)]
    struct Db {
        port: u16,
        #[typed(secret)]
        password: String,
    }
    #[derive(Debug, TypedStruct)]
    struct Config {
        db: Db,
    }
    for beside in ["", ", port = true", ", prot = 1"] {
        let text = format!("\ndb = {{ password = 'canary'{beside} }}");
        let said = toml::from_str::<Config>(&text).unwrap_err().to_string();
        assert!(!said.contains(CANARY) && said.contains("line 2"), "{said}");
    }
}
