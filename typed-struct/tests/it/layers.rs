//! `Layers`: what wins, and where each error came from. `examples/settings` tests the environment.

use std::collections::BTreeMap;
use std::time::Duration;

use serde_json::{Value, json};
use typed_struct::Layers;
use typed_struct::prelude::*;

use crate::faults::faults;

#[derive(Debug, PartialEq, TypedStruct)]
#[typed(accept_case = "camelCase")]
pub struct Config {
    #[typed(default = 8080, min = 1)]
    port: u16,
    #[typed(default = "app")]
    full_name: String,
    #[typed(default, split = ",")]
    hosts: Vec<String>,
    db: Db,
    cache: Option<Db>,
    #[typed(default)]
    replicas: Vec<Db>,
    #[typed(default)]
    limits: BTreeMap<String, u8>,
}

#[derive(Debug, PartialEq, TypedStruct)]
struct Db {
    #[typed(default = 5432, min = 1)]
    port: u16,
    #[typed(secret, min_len = 3)]
    password: String,
}

const DB: &str = "[db]\npassword = 'abc'\n";

pub fn toml(text: &str) -> Layers {
    Layers::new().text("app.toml", text)
}

fn load(layers: Layers) -> Value {
    json!(layers.load::<Config>().unwrap())
}

fn shown(layers: Layers) -> String {
    layers.load::<Config>().unwrap_err().to_string()
}

#[test]
fn later_layers_win_key_by_key_and_only_the_result_is_checked() {
    let layers = toml(
        "port = 0\nfullName = 'a'\nhosts = ['a', 'b']\nlimits = {a = 1, b = 1}\n[db]\nport = 1",
    )
    .text("local.json", r#"{"hosts": ["c"], "limits": {"b": 2}}"#)
    .deserializer("defaults", json!({"limits": {"c": "3"}}))
    .pairs(
        "flags",
        [("port", "81"), ("full_name", "b"), ("db.password", "abc")],
    );
    assert_eq!(
        load(layers),
        json!({
            "port": 81, "full_name": "b", "hosts": ["c"], "db": {"port": 1, "password": "abc"},
            "cache": null, "replicas": [], "limits": {"a": 1, "b": 2, "c": 3},
        })
    );
}

#[test]
fn files_are_exact_and_the_rest_lax_in_one_value() {
    let layers = || {
        toml("port = '81'\nhosts = 'a,b'")
            .pairs("flags", [("db.port", "1"), ("db.password", "123")])
    };
    assert_eq!(
        faults(layers().load::<Config>()),
        ["port type", "hosts type"]
    );
    assert_eq!(
        load(layers().reader(Reader::new().lax(true)))["hosts"],
        json!(["a", "b"])
    );
    let exact = layers().reader(Reader::new().lax(false)).load::<Config>();
    assert_eq!(faults(exact), ["port type", "hosts type", "db.port type"]);
    assert_eq!(
        load(toml(DB).pairs("flags", [("hosts", "a,b")]))["hosts"],
        json!(["a", "b"])
    );
}

#[test]
fn lax_values_reach_flattened_fields_tagged_enums_and_unions() {
    #[derive(Debug, TypedStruct)]
    #[serde(tag = "kind")]
    enum Store {
        Disk { size: u8, sync: bool },
    }
    #[derive(Debug, TypedStruct)]
    struct Mixed {
        store: Store,
        either: Union2<bool, u8>,
        #[serde(flatten)]
        db: Db,
    }
    let pairs = [("store.size", "2"), ("either", "7"), ("port", "3")];
    let layers =
        toml("password = 'abc'\n[store]\nsync = true\nkind = 'Disk'").pairs("flags", pairs);
    assert_eq!(
        json!(layers.load::<Mixed>().unwrap()),
        json!({"store": {"kind": "Disk", "size": 2, "sync": true}, "either": 7, "port": 3, "password": "abc"})
    );
}

#[test]
fn blank_text_is_a_value_in_a_file_and_nothing_in_a_pair() {
    let layers = toml(&format!("full_name = ''\nport = 1\n{DB}"));
    let config = load(layers.pairs("flags", [("port", ""), ("cache.password", " ")]));
    assert_eq!(
        json!([config["full_name"], config["port"], config["cache"]]),
        json!(["", 1, null])
    );
}

#[test]
fn null_clears_an_option() {
    let layers = toml(&format!("{DB}[cache]\nport = 1")).text("b.json", r#"{"cache": null}"#);
    assert_eq!(load(layers)["cache"], json!(null));
}

#[test]
fn an_index_changes_one_item_or_adds_the_next() {
    let base = || toml(&format!("{DB}[[replicas]]\nport = 1\n"));
    let pairs = [
        ("replicas[0].password", "abc"),
        ("replicas[1].password", "def"),
    ];
    assert_eq!(
        load(base().pairs("flags", pairs))["replicas"],
        json!([{"port": 1, "password": "abc"}, {"port": 5432, "password": "def"}])
    );
    assert_eq!(
        shown(base().pairs("flags", [("replicas[1].password", "a")])),
        "app.toml:3:1: replicas[0].password: is required\n\
         flags: replicas[1].password: must have at least 3 characters"
    );
}

#[test]
fn an_enum_merges_only_while_its_variant_stays() {
    #[derive(Debug, TypedStruct)]
    enum Output {
        File { path: String, keep: u8 },
        Socket { port: u16 },
    }
    #[derive(Debug, TypedStruct)]
    #[serde(tag = "kind", deny_unknown_fields)]
    enum Auth {
        Token { token: String },
        None {},
    }
    #[derive(Debug, TypedStruct)]
    struct Log {
        output: Output,
        auth: Auth,
    }
    let load = |pairs: [(&str, &str); 2]| {
        let base =
            toml("output.File = {path = 'a', keep = 1}\nauth = {kind = 'Token', token = 't'}");
        json!(base.pairs("flags", pairs).load::<Log>().unwrap())
    };
    assert_eq!(
        load([("output.File.keep", "2"), ("auth.kind", "Token")]),
        json!({"output": {"File": {"path": "a", "keep": 2}}, "auth": {"kind": "Token", "token": "t"}})
    );
    assert_eq!(
        load([("output.Socket.port", "2"), ("auth.kind", "None")]),
        json!({"output": {"Socket": {"port": 2}}, "auth": {"kind": "None"}})
    );
}

#[test]
fn an_absent_section_is_an_empty_one_unless_it_has_a_default() {
    assert_eq!(shown(Layers::new()), "db.password: is required");
    assert_eq!(
        shown(toml("").env("NO_SUCH_")),
        "db.password: is required; set NO_SUCH_DB_PASSWORD"
    );

    #[derive(Debug, TypedStruct)]
    struct Level {
        #[typed(default = 1)]
        level: u8,
    }
    #[derive(Debug, TypedStruct)]
    struct Sections {
        required: Box<Level>,
        #[typed(default = Level { level: 2 })]
        defaulted: Level,
        optional: Option<Level>,
    }
    assert_eq!(
        json!(Layers::new().load::<Sections>().unwrap()),
        json!({"required": {"level": 1}, "defaulted": {"level": 2}, "optional": null})
    );
}

#[test]
fn each_error_has_the_origin_and_position_of_its_value() {
    let layers = toml("prot = 1\n[db]\n  port = 0\npassword = 'abc'")
        .text("local.json", "{\n \"limits\": {\"é\": 256}}")
        .pairs("flags", [("port", "0")])
        .reader(Reader::new().deny_unknown(true));
    let errors = layers.load::<Config>().unwrap_err();
    let places: Vec<_> = errors
        .iter()
        .map(|error| {
            let at = error
                .position()
                .map(|at| (at.line(), at.column(), at.offset()));
            (error.origin().unwrap(), at)
        })
        .collect();
    assert_eq!(
        places,
        [
            ("flags", None),
            ("app.toml", Some((3, 10, 23))),
            ("local.json", Some((2, 18, 20))),
            ("app.toml", Some((1, 1, 0))),
        ]
    );
    assert_eq!(
        errors[1].to_string(),
        "app.toml:3:10: db.port: must be at least 1"
    );
}

#[test]
fn a_variable_is_the_origin_of_its_value() {
    #[derive(Debug, TypedStruct)]
    struct Package {
        name: u8,
    }
    let errors = toml("name = 1")
        .env("CARGO_PKG_")
        .load::<Package>()
        .unwrap_err();
    assert_eq!(
        (errors[0].origin(), errors[0].path().pointer()),
        (Some("CARGO_PKG_NAME"), "/name".into())
    );
}

#[test]
fn a_variable_finds_the_key_of_a_map_that_another_layer_has() {
    #[derive(Debug, TypedStruct)]
    struct Maps {
        dbs: BTreeMap<String, Db>,
        limits: BTreeMap<String, u8>,
    }
    if !crate::env::with(&[
        ("MAPS_DBS_READ_ONLY_PASSWORD", "abc"),
        ("MAPS_LIMITS_PER_HOUR", "2"),
        ("MAPS_LIMITS_NEW", "3"),
        ("MAPS_LIMITS_AB", "4"),
    ]) {
        return;
    }
    let text = "limits = {perHour = 1, a-b = 1, a_b = 1}\n[dbs.read-only]\nport = 1";
    let expected = |per_hour| {
        json!({
            "dbs": {"read-only": {"port": 1, "password": "abc"}},
            "limits": {"perHour": per_hour, "NEW": 3, "a-b": 1, "a_b": 1, "AB": 4},
        })
    };
    let above = toml(text).env("MAPS_");
    assert_eq!(json!(above.load::<Maps>().unwrap()), expected(2));
    let below = Layers::new().env("MAPS_").text("app.toml", text);
    assert_eq!(json!(below.load::<Maps>().unwrap()), expected(1));

    let files = toml("a = 1").text("b.toml", "A = 2");
    assert_eq!(files.load::<BTreeMap<String, u8>>().unwrap().len(), 2);
}

#[test]
fn pairs_with_empty_brackets_replace_a_list() {
    let text = format!("hosts = ['a', 'b']\nreplicas = [{{port = 1}}, {{port = 2}}]\n{DB}");
    let flags = [("hosts[]", "c"), ("replicas[][password]", "abc")];
    let loaded = load(toml(&text).pairs("flags", flags));
    assert_eq!(loaded["hosts"], json!(["c"]));
    assert_eq!(
        loaded["replicas"],
        json!([{"port": 5432, "password": "abc"}])
    );
}

#[test]
fn an_error_has_the_key_as_the_layer_at_fault_wrote_it() {
    let layers = toml(&format!("fullName = 'a'\n{DB}")).text("b.toml", "full_name = 1");
    assert_eq!(
        shown(layers),
        "b.toml:1:13: full_name: expected text, found an integer"
    );
}

#[test]
fn a_key_that_one_layer_repeats_is_a_duplicate() {
    let json = toml(DB).text("b.json", "{\"port\": 1,\n\"port\": 2}");
    assert_eq!(shown(json), "b.json:2:1: port: is given more than once");
    let aliases = toml(&format!("fullName = 'a'\nfull_name = 'b'\n{DB}"));
    assert_eq!(faults(aliases.load::<Config>()), ["full_name duplicate"]);
}

#[test]
fn a_duration_takes_text_as_well_as_its_own_form() {
    #[derive(Debug, TypedStruct)]
    struct Timeouts {
        all: Vec<Duration>,
    }
    let read: Timeouts = toml("all = ['30s', '1h 30m', 'PT0.5S', {secs = 2, nanos = 0}]")
        .load()
        .unwrap();
    assert_eq!(
        read.all,
        [30_000, 5_400_000, 500, 2000].map(Duration::from_millis)
    );
    let written = read.to_json().unwrap();
    assert!(written.starts_with(r#"{"all":[{"secs":30,"nanos":0},"#));
    let bytes = postcard::to_allocvec(&read).unwrap();
    assert_eq!(
        postcard::from_bytes::<Timeouts>(&bytes).unwrap().all,
        read.all
    );
    assert_eq!(
        faults(toml("all = ['-1s', '30', '1 month', 'soon']").load::<Timeouts>()),
        ["all[0] type", "all[1] type", "all[2] type", "all[3] type"]
    );
    let days: Timeouts = toml("all = ['1d', '2 weeks', 'P1DT1H']").load().unwrap();
    assert_eq!(
        days.all,
        [24, 336, 25].map(|hours| Duration::from_secs(hours * 3600))
    );
    let told = "all[0]: expected a duration such as PT1H30M or 1h 30m, found an integer";
    let errors = Timeouts::from_json(r#"{"all": [30]}"#).unwrap_err();
    assert_eq!(errors.to_string(), told);
    let errors = toml("all = [30]").load::<Timeouts>().unwrap_err();
    assert_eq!(errors.to_string(), format!("app.toml:1:8: {told}"));
}

#[test]
fn layers_can_be_shared_with_another_thread() {
    let db = json!({"host": "a", "port": 1, "up": true, "tags": [-1, 0.5, null]});
    let layers = Layers::new().deserializer("defaults", &db);
    let loaded = std::thread::scope(|scope| {
        let moved = layers.clone();
        let threads = [
            scope.spawn(|| layers.load::<Value>()),
            scope.spawn(move || moved.load::<Value>()),
        ];
        threads.map(|thread| thread.join().unwrap().unwrap())
    });
    assert_eq!(loaded, [db.clone(), db]);
}
