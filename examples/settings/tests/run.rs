//! The program, as its user runs it.

use std::fs;
use std::path::Path;
use std::process::Command;

const PASSWORD: (&str, &str) = ("APP_DB_PASSWORD", "correct-horse");

/// Whether it succeeded, and all that it printed.
fn run(arguments: &[&str], variables: &[(&str, &str)]) -> (bool, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_settings"))
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .args(arguments)
        .env_clear()
        .envs(variables.iter().copied())
        .output()
        .unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.success(), text)
}

/// Writes a file, and gives its path.
fn file(name: &str, text: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, text).unwrap();
    path.to_str().unwrap().into()
}

#[track_caller]
fn assert_fails_with((passed, text): &(bool, String), parts: &[&str]) {
    assert!(!passed && !text.contains("canary"), "{text}");
    for part in parts {
        assert!(text.contains(part), "no {part:?} in {text}");
    }
}

#[test]
fn it_loads_with_its_secret_only_in_the_environment() {
    let expected = "\"reports\" on port 8080 for [\"reports.example.com\"], debug false, timeout 45s\n\
                    4 connections to postgres://db.example.com/reports\n";
    assert_eq!(run(&[], &[PASSWORD]), (true, expected.into()));
    assert_fails_with(
        &run(&[], &[]),
        &["db.password: is required; set APP_DB_PASSWORD"],
    );
}

#[test]
fn variables_override_the_file_and_flags_override_both() {
    let variables = [
        PASSWORD,
        ("APP_DB_POOL_SIZE", "20"),
        ("APP_HOSTS", "a, b"),
        ("APP_PORT", "80"),
        ("APP_TIMEOUT", "2m"),
    ];
    let expected = "\"reports\" on port 81 for [\"a\", \"b\"], debug true, timeout 120s\n\
                    20 connections to postgres://db.example.com/reports\n";
    assert_eq!(
        run(&["--port", "81", "--debug"], &variables),
        (true, expected.into())
    );
}

#[test]
fn each_error_names_its_variable_or_flag() {
    let variables = [("APP_DB_PASSWORD", "canary"), ("APP_DB_POOL_SIZE", "0")];
    assert_fails_with(
        &run(&["--port", "0"], &variables),
        &[
            "flags: port: ",
            "APP_DB_PASSWORD: db.password: ",
            "APP_DB_POOL_SIZE: db.pool_size: ",
        ],
    );
}

#[test]
fn an_excerpt_shows_the_bad_line_and_no_secret_near_it() {
    let text = "name = 'a'\n[db]\nurl = 'postgres://'\npassword = 'canary'\npool_size = 0 # canary\npasword = 'canary'\n";
    assert_fails_with(
        &run(&["--config", &file("bad.toml", text)], &[]),
        &[
            "password = ***",
            "pool_size = 0",
            "db.pool_size: must be at least 1",
            "db.pasword",
        ],
    );
}

#[test]
fn a_file_that_cannot_be_read_is_named_with_the_cause() {
    assert_fails_with(
        &run(&["--config", "absent.toml"], &[PASSWORD]),
        &["absent.toml: cannot be read"],
    );
    let broken = file("broken.toml", "[db]\npassword = \"canary\n");
    assert_fails_with(&run(&["--config", &broken], &[]), &["2:19", "string"]);
}
