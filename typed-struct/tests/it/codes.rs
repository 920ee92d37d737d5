//! `codes::ALL` has every code that the crate can give.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use typed_struct::codes;

/// The code of each file in a folder of the crate, without its comments or white space.
fn sources(folder: &Path, found: &mut Vec<String>) {
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            sources(&path, found);
        } else {
            let text = fs::read_to_string(path).unwrap();
            let code = text.lines().filter(|line| !line.trim().starts_with("//"));
            found.push(code.flat_map(str::split_whitespace).collect());
        }
    }
}

/// Each literal that follows one of `starts`.
fn literals(folder: &str, starts: &[&str]) -> BTreeSet<String> {
    let mut files = Vec::new();
    sources(Path::new(folder), &mut files);
    let mut found = BTreeSet::new();
    for (file, start) in files
        .iter()
        .flat_map(|file| starts.iter().map(move |start| (file, start)))
    {
        let rests = file.split(start).skip(1);
        let quoted = rests.filter_map(|rest| rest.strip_prefix('"')?.split('"').next());
        found.extend(quoted.map(String::from));
    }
    found
}

#[track_caller]
fn assert_listed(found: &BTreeSet<String>) {
    let gaps: Vec<_> = found
        .iter()
        .filter(|code| !codes::ALL.contains(&code.as_str()))
        .collect();
    assert!(gaps.is_empty(), "not in `codes::ALL`: {gaps:?}");
}

#[test]
fn every_code_that_the_source_names_is_listed() {
    let starts = ["Error::new(", "CODE:&str=", "fncode(&self)->&'staticstr{"];
    let found = literals("src", &starts);
    assert!(
        found.contains("unique") && found.contains("pattern"),
        "{found:?}"
    );
    assert_listed(&found);
}

#[test]
fn every_rule_is_listed() {
    // The rules are the options that may go inside `each(..)`.
    let mut files = Vec::new();
    sources(Path::new("../typed-struct-plugin/src/options"), &mut files);
    let specs = files.iter().flat_map(|file| file.split("spec(\"").skip(1));
    let rules = specs.filter_map(|spec| Some(spec.split_once("\",RULE|")?.0));
    let mut found: BTreeSet<String> = rules.map(String::from).collect();
    let have_no_code_of_their_own = [
        "check_async",
        "check_with",
        "each",
        "keys",
        "lowercase",
        "rule",
        "sanitize",
        "trim",
        "uppercase",
    ];
    found.retain(|name| {
        !name.starts_with("__") && !have_no_code_of_their_own.contains(&name.as_str())
    });
    assert!(found.contains("min") && found.contains("ipv6"), "{found:?}");
    assert_listed(&found);
}

#[test]
fn no_code_is_listed_twice() {
    assert_eq!(BTreeSet::from_iter(codes::ALL).len(), codes::ALL.len());
}
