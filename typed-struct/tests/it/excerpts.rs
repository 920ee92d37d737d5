//! `with_source`: a label for each error, and never a secret.

use miette::{Diagnostic, NarratableReportHandler};
use typed_struct::prelude::*;
use typed_struct::{Layers, WithSource};

#[derive(Debug, TypedStruct)]
struct Open {
    #[typed(min_len = 9)]
    name: String,
    #[typed(min = 1)]
    port: u16,
}

#[derive(Debug, TypedStruct)]
struct Guarded {
    #[typed(min = 1)]
    port: u16,
    logins: Vec<Login>,
}

#[derive(Debug, TypedStruct)]
struct Login {
    user: String,
    #[typed(secret, max_len = 3)]
    password: String,
}

fn drawn(report: &WithSource) -> String {
    let mut text = String::new();
    let handler = NarratableReportHandler::new().with_context_lines(99);
    handler.render_report(&mut text, report).unwrap();
    text
}

fn labelled<'a>(report: &WithSource, text: &'a str) -> Vec<&'a str> {
    let labels = report.labels().into_iter().flatten();
    labels
        .map(|label| &text[label.offset()..][..label.len()])
        .collect()
}

#[test]
fn each_label_covers_its_value() {
    let text = "\u{feff}{\"name\": \"é\\\" b\",\r\n \"port\": 0}";
    let report = Open::from_json(text)
        .unwrap_err()
        .with_source("a.json", text);
    assert_eq!(labelled(&report, text), ["\"é\\\" b\"", "0"]);
    assert!(
        report
            .to_string()
            .ends_with("\na.json:2:10: port: must be at least 1")
    );
}

#[test]
fn an_error_at_the_end_or_in_another_text_does_not_panic() {
    for (read, given) in [
        ("", ""),
        ("{", "{"),
        ("{\n", "{\n"),
        ("\n\n {}", "é"),
        (" {}", "é"),
    ] {
        let report = Open::from_json(read)
            .unwrap_err()
            .with_source("a.json", given);
        assert!(drawn(&report).contains("a.json:"));
    }
}

#[test]
fn an_excerpt_cannot_drive_the_terminal() {
    let text = "{\"port\": 0, \"name\": \"\u{9b}2J\u{202e}\"}\u{1b}";
    let report = Open::from_json(text)
        .unwrap_err()
        .with_source("\u{1b}", text);
    assert!(report.source_code().is_some());
    assert!(!drawn(&report).contains(['\u{1b}', '\u{9b}', '\u{202e}']));
}

#[test]
fn json_for_a_type_with_a_secret_shows_none() {
    for text in [
        r#"{"port": 0, "logins": [{"user": "a", "password": "canary"}]}"#,
        r#"{"port": 0, "logins": [{"user": "a", "password": "canary"#,
    ] {
        let errors = Guarded::from_json(text).unwrap_err();
        let first = errors[0].to_string();
        let drawn = drawn(&errors.with_source("a.json", text));
        assert!(
            drawn.contains(&first) && !drawn.contains("canary"),
            "{drawn}"
        );
    }
}

#[test]
fn layers_mask_secrets_comments_and_whatever_may_be_a_misplaced_secret() {
    let toml = "port = 0 # canary\npassword = 'canary'\n[[logins]]\nuser = 'ann'\n\
                password = '''\ncanary\n'''\n[[logins]]\nuser = {a = 'canary'}\n[logins.password]\ncanary = 1";
    let json = r#"{"port": 0, "x": ["canary"], "logins": ["canary", {"user": "ann", "password": {"canary": 1}}]}"#;
    for (name, text) in [("a.toml", toml), ("a.json", json)] {
        let errors = Layers::new()
            .text(name, text)
            .load::<Guarded>()
            .unwrap_err();
        let report = errors.with_source(name, text);
        assert_eq!(labelled(&report, text)[0], "0");
        let drawn = drawn(&report);
        assert!(
            drawn.contains("ann") && !drawn.contains("canary"),
            "{drawn}"
        );
    }
}

#[test]
fn layers_label_only_the_text_that_they_read() {
    let (base, local) = ("port = 0", "name = 'a'");
    let layers = Layers::new()
        .text("base.toml", base)
        .text("local.toml", local);
    let errors = layers.load::<Open>().unwrap_err();
    assert_eq!(
        labelled(&errors.clone().with_source("any", base), base),
        ["0"]
    );
    assert_eq!(
        labelled(&errors.clone().with_source("any", local), local),
        ["'a'"]
    );
    let changed = errors.with_source("base.toml", "port = 0\npassword = 'canary'");
    assert!(changed.source_code().is_none());
}

#[test]
fn layers_show_nothing_of_a_broken_file_that_may_hold_a_secret() {
    let text = "[[logins]]\npassword = canary";
    let layers = Layers::new().text("a.toml", text);
    let drawn = drawn(
        &layers
            .load::<Guarded>()
            .unwrap_err()
            .with_source("a.toml", text),
    );
    assert!(
        drawn.contains("a.toml:2:12") && !drawn.contains("canary"),
        "{drawn}"
    );
    let open = layers
        .load::<Open>()
        .unwrap_err()
        .with_source("a.toml", text);
    assert_eq!(labelled(&open, text), ["canary"]);
}
