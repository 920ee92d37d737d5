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
    // Each row of the table has the rule's name as its first string. The other rules, such as
    // `unique`, write their codes in the runtime, where the test above finds them.
    let source = std::fs::read_to_string("../typed-struct-plugin/src/model/builtin.rs").unwrap();
    let rows = source.split_once("\ntable!").unwrap().1.lines();
    let names = rows.filter_map(|row| row.split('"').nth(1));
    let counts = ["exactly_one", "at_least_one", "at_most_one"];
    let found: BTreeSet<String> = names.chain(counts).map(String::from).collect();
    assert!(found.contains("min") && found.contains("ipv6"), "{found:?}");
    assert_listed(&found);
}

#[test]
fn no_code_is_listed_twice() {
    assert_eq!(BTreeSet::from_iter(codes::ALL).len(), codes::ALL.len());
}
