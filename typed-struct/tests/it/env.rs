//! The environment. A test cannot set variables for itself, so each runs again as a child.

use std::collections::BTreeMap;
use std::process::Command;

use typed_struct::prelude::*;

use crate::faults::faults;

/// Whether this is the child that has `variables`. The parent starts it, and checks that it passed.
pub fn with(variables: &[(&str, &str)]) -> bool {
    if std::env::var_os("IS_CHILD").is_some() {
        return true;
    }
    let test = std::thread::current().name().unwrap().to_owned();
    let mut child = Command::new(std::env::current_exe().unwrap());
    let output = child
        .args(["--exact", &test])
        .env("IS_CHILD", "1")
        .envs(variables.iter().copied())
        .output()
        .unwrap();
    let text = String::from_utf8_lossy(&output.stdout);
    assert!(text.contains("1 passed"), "{text}");
    false
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
#[typed(rename_all = "camelCase")]
struct Db {
    url: String,
    #[typed(default = 5, min = 1)]
    pool_size: u8,
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
struct Config {
    db: Db,
    db_timeout: Option<u8>,
    #[typed(default)]
    replicas: Vec<Db>,
    #[typed(default)]
    limits: BTreeMap<String, u8>,
}

#[test]
fn names_split_where_the_declaration_says() {
    let variables = [
        ("ONE_DB_URL", "a"),
        ("ONE_DB_POOL_SIZE", "7"),
        ("ONE_DB_TIMEOUT", "9"),
        ("ONE_REPLICAS_0_URL", "b"),
        ("ONE_LIMITS_MAX_ROWS", "3"),
        ("ONE_UNRELATED", "x"),
    ];
    if with(&variables) {
        let config = Config::from_env("ONE_").unwrap();
        assert_eq!(
            (
                config.db.pool_size,
                config.db_timeout,
                config.replicas[0].url.as_str()
            ),
            (7, Some(9), "b")
        );
        assert_eq!(config.limits["MAX_ROWS"], 3);
        assert_eq!(
            faults(Reader::new().deny_unknown(true).env::<Config>("ONE_")),
            ["ONE_UNRELATED unknown_field"]
        );
    }
}

#[test]
fn errors_name_their_variables() {
    if with(&[("TWO_DB_POOL_SIZE", "0"), ("TWO_DB_TIMEOUT", "soon")]) {
        let errors = Config::from_env("TWO_").unwrap_err().to_string();
        let lines: Vec<_> = errors.lines().collect();
        assert_eq!(lines[0], "db.url: is required; set TWO_DB_URL");
        assert!(
            lines[1].starts_with("TWO_DB_POOL_SIZE: ") && lines[2].starts_with("TWO_DB_TIMEOUT: "),
            "{errors}"
        );
    }
}

#[test]
fn a_missing_struct_names_the_start_of_its_variables() {
    assert_eq!(
        Config::from_env("NOBODY_SETS_").unwrap_err().to_string(),
        "db: is required; set NOBODY_SETS_DB_*"
    );
}

#[test]
fn advice_names_whole_variables() {
    if with(&[("TIP_DB_POOL_SIZ", "7")]) {
        let errors = Reader::new()
            .deny_unknown(true)
            .env::<Config>("TIP")
            .unwrap_err();
        assert_eq!(
            errors.to_string(),
            "db: is required; set TIP_DB_*\nTIP_DB_POOL_SIZ: is not a known key; the nearest is `TIP_DB_POOL_SIZE`"
        );
    }
}

#[test]
fn two_underscores_reach_a_field_whose_name_another_takes() {
    #[derive(Debug, TypedStruct)]
    struct Both {
        db: Db,
        db_url: String,
    }
    let variables = [
        ("HID_DB_URL", "outer"),
        ("SET_DB_URL", "outer"),
        ("SET_DB__URL", "inner"),
        ("SET_DB__POOL__SIZE", "7"),
    ];
    if with(&variables) {
        assert_eq!(
            Both::from_env("HID_").unwrap_err().to_string(),
            "db: is required; set HID_DB__*"
        );
        let layered = typed_struct::Layers::new().env("HID_").load::<Both>();
        assert_eq!(
            layered.unwrap_err().to_string(),
            "db.url: is required; set HID_DB__URL"
        );
        let both = Both::from_env("SET_").unwrap();
        assert_eq!(
            (&*both.db.url, both.db.pool_size, &*both.db_url),
            ("inner", 7, "outer")
        );
    }
}
