//! Reads payloads of GitHub's `issues` webhook, and prints a summary or every error of each.
//!
//! With no argument it reads a sample, and then a broken copy of it.

mod event;

use std::path::Path;
use std::process::ExitCode;

use event::{Action, Event};
use typed_struct::prelude::*;

const SAMPLE: &str = r#"{
  "action": "labeled",
  "label": {"name": "bug", "color": "D73A4A"},
  "issue": {
    "id": 4001,
    "number": 17,
    "title": "  Export drops the last row ",
    "body": null,
    "html_url": "https://example.com/example/reports/issues/17",
    "state": "open",
    "labels": [{"name": "bug", "color": "d73a4a"}],
    "comments": 2
  },
  "repository": {"id": 52, "full_name": "example/reports"},
  "sender": {"id": 9, "login": "example-bot"}
}"#;

const DAMAGE: [(&str, &str); 6] = [
    (r#""number": 17"#, r#""number": 0"#),
    (r#""body": null,"#, ""),
    (r#""open""#, r#""opne""#),
    ("d73a4a", "red"),
    (r#""comments": 2"#, r#""comments": "two""#),
    ("example-bot", ""),
];

fn summary(
    Event {
        action,
        issue,
        repository,
        sender,
    }: &Event,
) -> String {
    let did = match action {
        Action::Labeled { label: Some(label) } => format!("added the label {:?} to", label.name),
        Action::Assigned {
            assignee: Some(user),
        } => format!("assigned {:?} to", user.login),
        Action::Milestoned { milestone } => format!("set the milestone {:?} on", milestone.title),
        other => {
            let name: String = format!("{other:?}")
                .chars()
                .take_while(char::is_ascii_alphabetic)
                .collect();
            name.to_lowercase()
        }
    };
    let (login, name) = (
        sender.login.escape_debug(),
        repository.full_name.escape_debug(),
    );
    format!(
        "{login} {did} {name}#{} {:?} ({:?})",
        issue.number, issue.title, issue.state
    )
}

/// Prints what became of one payload, and says whether it was valid.
fn report(name: &str, payload: &[u8]) -> bool {
    match Event::from_json(payload) {
        Ok(event) => println!("{name}: {}", summary(&event)),
        Err(errors) => {
            println!(
                "{name}: {} {}",
                errors.len(),
                if errors.len() == 1 { "error" } else { "errors" }
            );
            for error in &errors {
                // The message of a syntax error has its place already.
                let at = error.position().filter(|_| error.code() != "syntax");
                let at = at.map(|at| format!(" at line {} column {}", at.line(), at.column()));
                println!("  {error}{} [{}]", at.unwrap_or_default(), error.code());
            }
            return false;
        }
    }
    true
}

fn report_file(path: &Path) -> bool {
    let name = path.display().to_string();
    match std::fs::read(path) {
        Ok(payload) => report(&name, &payload),
        Err(error) => {
            eprintln!("{name}: {error}");
            false
        }
    }
}

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    if paths.is_empty() {
        let broken = DAMAGE.iter().fold(SAMPLE.to_owned(), |text, (good, bad)| {
            text.replace(good, bad)
        });
        report("sample", SAMPLE.as_bytes());
        report("broken copy", broken.as_bytes());
    }
    let failed = paths
        .iter()
        .filter(|path| !report_file(path.as_ref()))
        .count();
    ExitCode::from(u8::from(failed > 0))
}
