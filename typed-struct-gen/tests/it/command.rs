//! The command: its input, output and exit status.
#![cfg(feature = "cli")]

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::{assert_has, folder};

const API: &str = "openapi: 3.1.0
components: {schemas: {Shelf: {properties: {n: {type: integer, format: int32}}}}}";

/// The exit status, standard output and standard error of a run in `folder`.
fn run(folder: &Path, arguments: &str, input: impl Into<Stdio>) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_typed-struct-gen"));
    let output = command
        .args(arguments.split(' '))
        .current_dir(folder)
        .stdin(input)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

fn status(folder: &TempDir, arguments: &str) -> i32 {
    run(folder.path(), arguments, Stdio::null()).0
}

#[test]
fn a_dash_reads_standard_input_and_warnings_go_to_standard_error() {
    let folder = folder(&[("in", r#"{"type": "string", "format": "colour"}"#)]);
    let (status, output, errors) = run(
        folder.path(),
        "schema - --name Colour",
        fs::File::open(folder.path().join("in")).unwrap(),
    );
    assert_eq!(status, 0);
    assert_has(&output, &["pub type Colour = String;"]);
    assert_has(&errors, &["warning: <stdin>:1:30: "]);
}

#[test]
fn a_folder_gives_all_its_json_files() {
    let folder = folder(&[
        ("in/a.json", r#"{"a": 1}"#),
        ("in/more/b.jsonl", "{\"a\": 2}\n{\"a\": 3, \"b\": true}\n"),
        ("in/notes.txt", "?"),
    ]);
    assert_has(
        &run(folder.path(), "samples in", Stdio::null()).1,
        &["pub a: i64,\n    pub b: Option<bool>,"],
    );
}

#[test]
fn check_tells_whether_the_file_is_stale_and_writes_nothing() {
    let folder = folder(&[("a.json", r#"{"a": 1}"#)]);
    let output = folder.path().join("a.rs");
    assert_eq!(status(&folder, "samples a.json -o a.rs --check"), 1);
    assert!(!output.exists());
    assert_eq!(status(&folder, "samples a.json -o a.rs"), 0);
    assert_eq!(status(&folder, "samples a.json -o a.rs --check"), 0);
    fs::write(
        &output,
        fs::read_to_string(&output).unwrap().replace('\n', "\r\n"),
    )
    .unwrap();
    assert_eq!(status(&folder, "samples a.json -o a.rs --check"), 0);
    assert_eq!(
        status(&folder, "samples a.json -o a.rs --check --name Other"),
        1
    );
    assert_eq!(status(&folder, "samples a.json --check"), 2);
}

#[test]
fn bad_input_exits_with_2_and_leaves_the_output_alone() {
    let folder = folder(&[("bad.json", "{\n  \"type\": 5\n}"), ("out.rs", "old")]);
    let (status, output, errors) = run(folder.path(), "schema bad.json -o out.rs", Stdio::null());
    assert_eq!((status, &*output), (2, ""));
    assert_has(&errors, &["error: bad.json:2:11: `type` must be"]);
    assert_eq!(
        fs::read_to_string(folder.path().join("out.rs")).unwrap(),
        "old"
    );
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = folder(&[("a.json", "{}")]);
    assert_eq!(status(&folder, "samples . -o a.json"), 2);
    assert_eq!(
        fs::read_to_string(folder.path().join("a.json")).unwrap(),
        "{}"
    );
}

#[test]
fn a_missing_input_or_output_folder_exits_with_2() {
    let folder = folder(&[("a.json", "{}")]);
    assert_eq!(status(&folder, "samples gone.json"), 2);
    assert_eq!(status(&folder, "samples a.json -o gone/a.rs"), 2);
}

#[test]
fn each_option_changes_the_code() {
    let folder = folder(&[
        ("api.yml", API),
        ("sample.json", r#"{"fees": {"a": 1}, "kind": "big"}"#),
        (
            "order.json",
            r#"{"type": "object", "properties": {
                "to": {"type": "string", "format": "email"},
                "size": {"properties": {"w": {"type": "integer"}}}
            }}"#,
        ),
    ]);
    let code = |arguments: &str| run(folder.path(), arguments, Stdio::null()).1;
    for (input, option, text, adds) in [
        (
            "samples sample.json",
            "--map /fees",
            "Map<String, i64>",
            true,
        ),
        ("samples sample.json", "--enum /kind", "Big", true),
        (
            "schema order.json",
            "--prefix Shop",
            "struct ShopOrder",
            true,
        ),
        ("schema order.json", "--lossless", "IndexMap", true),
        ("samples sample.json", "--lossless", "IndexMap", true),
        ("openapi api.yml", "--lossless", "IndexMap", true),
        ("openapi api.yml", "--keep-unknown", "flatten", true),
        ("openapi api.yml", "--ignore-formats", "i32", false),
        ("openapi api.yml", "--prefix Shop", "struct ShopShelf", true),
        ("schema order.json", "--keep-unknown", "flatten", true),
        ("schema order.json", "--imply-types", "Other(", false),
        ("schema order.json", "--ignore-formats", "email", false),
    ] {
        let with = code(&format!("{input} {option}"));
        assert!(with.contains("pub struct"), "{option}");
        let holds = [code(input).contains(text), with.contains(text)];
        assert_eq!(holds, [!adds, adds], "{option}:\n{with}");
    }
}

#[test]
fn openapi_on_standard_input_may_be_yaml() {
    let folder = folder(&[("in", API)]);
    let input = fs::File::open(folder.path().join("in")).unwrap();
    assert_has(
        &run(folder.path(), "openapi -", input).1,
        &["pub struct Shelf"],
    );
}

#[test]
fn each_missing_reference_is_a_line_and_resolve_mends_it() {
    let folder = folder(&[
        (
            "main.json",
            r#"{"anyOf": [{"$ref": "https://example.com/s/a.json"}, {"$ref": "https://example.com/s/b.json"}]}"#,
        ),
        ("vendor/a.json", r#"{"type": "string"}"#),
        ("vendor/b.json", r#"{"type": "integer"}"#),
    ]);
    let (code, _, errors) = run(folder.path(), "schema main.json", Stdio::null());
    assert_eq!(
        (code, errors.matches("error: main.json:1:").count()),
        (2, 2)
    );
    assert_has(&errors, &["--resolve https://example.com/s/=DIR"]);
    assert_eq!(
        status(
            &folder,
            "schema main.json --resolve https://example.com/s/=vendor"
        ),
        0
    );
    assert_eq!(status(&folder, "schema main.json --resolve vendor"), 2);
}
