//! What all snapshots must have in common, and that the manual quotes them truly.

use std::fs;

use typed_struct_plugin::macros::option_names;

use crate::cases::{self, Case};

/// The cases that `is_bad` picks, by name.
fn offenders(is_bad: impl Fn(&Case) -> bool) -> Vec<String> {
    let bad = cases::all().into_iter().filter(is_bad);
    bad.map(|case| case.path.display().to_string()).collect()
}

#[test]
fn one_mistake_gives_one_error() {
    // Reading and merging each need `Deserialize`, and the compiler reports it for both. It also has errors
    // of its own for a name that is taken.
    const SEVERAL: [&str; 3] = [
        "builder_name_taken.rs",
        "all_mistakes_at_once.rs",
        "field_without_deserialize.rs",
    ];
    let is_several = |case: &Case| SEVERAL.iter().any(|name| case.path.ends_with(name));
    let found = offenders(|case| (case.headlines().len() == 1) == is_several(case));
    assert_eq!(found, [""; 0]);
}

#[test]
fn no_headline_has_an_internal_name() {
    let found = offenders(|case| case.headlines().iter().any(|line| line.contains("__")));
    assert_eq!(found, [""; 0]);
}

#[test]
fn no_macro_panics() {
    assert_eq!(
        offenders(|case| case.snapshot.contains("panicked")),
        [""; 0]
    );
}

#[test]
fn every_option_has_a_case_named_after_it() {
    let cases = cases::all();
    let is_named_after = |case: &Case, option: &str| {
        let name = case.path.file_stem().unwrap().to_str().unwrap();
        name.starts_with(&format!("{option}_")) && case.source().contains(option)
    };
    let untested = |option: &&str| !cases.iter().any(|case| is_named_after(case, option));
    assert_eq!(option_names().filter(untested).collect::<Vec<_>>(), [""; 0]);
}

/// Each compile error that the manual quotes, with the code block before it.
fn quoted_errors() -> Vec<(String, String)> {
    let mut found = Vec::new();
    for page in cases::files_in(&cases::root().join("../docs")) {
        let text = fs::read_to_string(page).unwrap();
        for (at, marker) in text.match_indices("\n> error: ") {
            let error = text[at + marker.len()..].lines().next().unwrap();
            let before = text[..at].strip_suffix("```\n").unwrap_or_default();
            let block = before.rsplit("```").next().unwrap();
            let code = block.strip_prefix("rust,compile_fail\n");
            let code = code.unwrap_or_else(|| panic!("no failing code stands before {error:?}"));
            found.push((code.to_owned(), error.to_owned()));
        }
    }
    found
}

#[test]
fn the_manual_quotes_each_error_with_code_that_causes_it() {
    let (cases, quoted) = (cases::all(), quoted_errors());
    assert!(!quoted.is_empty());
    for (code, error) in quoted {
        let is_source = |case: &Case| {
            case.snapshot.contains(&format!(": {error}\n"))
                && code.lines().all(|line| case.source().contains(line.trim()))
        };
        assert!(
            cases.iter().any(is_source),
            "no case gives {error:?} for:\n{code}"
        );
    }
}
