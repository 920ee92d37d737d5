//! The program, as its user runs it.

use std::path::{Path, PathBuf};
use std::process::Command;

fn run(paths: &[PathBuf]) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_github-issues"))
        .args(paths)
        .output()
        .unwrap();
    (
        output.status.code(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn without_arguments_it_shows_the_sample_and_every_fault_of_the_broken_copy() {
    let (code, text) = run(&[]);
    assert_eq!(code, Some(0));
    assert!(
        text.starts_with("sample: example-bot added the label \"bug\" to example/reports#17"),
        "{text}"
    );
    assert!(
        text.contains("issue.number: must be at least 1 at line 6 column 15 [min]"),
        "{text}"
    );
    let paths: Vec<_> = text
        .lines()
        .skip(2)
        .filter_map(|line| line.trim().split(':').next())
        .collect();
    assert_eq!(
        paths,
        [
            "issue.number",
            "issue.body",
            "issue.state",
            "issue.labels[0].color",
            "issue.comments",
            "sender.login"
        ]
    );
}

#[test]
fn a_bad_or_unreadable_file_is_named_and_fails_the_run() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(folder.join("comma.json"), "{\"action\": \"opened\",}").unwrap();
    let (code, text) = run(&[folder.join("comma.json"), folder.join("absent.json")]);
    assert_eq!(code, Some(1));
    assert!(
        text.contains("line 1 column 21 [syntax]") && text.contains("absent.json: "),
        "{text}"
    );
}
