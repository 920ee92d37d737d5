//! The manual's links lead somewhere, and its reference is complete.

use std::fs;
use std::path::{Path, PathBuf};

use typed_struct::codes;
use typed_struct_plugin::macros::option_names;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn manual() -> impl Iterator<Item = PathBuf> {
    let entries = fs::read_dir(root().join("docs")).unwrap();
    entries.map(|entry| entry.unwrap().path())
}

/// A page without its code blocks.
fn prose(page: impl AsRef<Path>) -> String {
    let text = fs::read_to_string(root().join(page)).unwrap();
    text.split("```").step_by(2).collect()
}

fn headings(page: impl AsRef<Path>) -> Vec<String> {
    let text = prose(page);
    let lines = text.lines().filter(|line| line.starts_with('#'));
    lines
        .map(|line| line.trim_start_matches(['#', ' ']).to_owned())
        .collect()
}

/// The anchor that GitHub and rustdoc give a heading.
fn anchor(heading: &str) -> String {
    let is_kept = |c: &char| c.is_alphanumeric() || "-_ ".contains(*c);
    let kept: String = heading.chars().filter(is_kept).collect();
    kept.to_lowercase().replace(' ', "-")
}

fn links(text: &str) -> impl Iterator<Item = &str> {
    let targets = text
        .split("](")
        .skip(1)
        .filter_map(|rest| rest.split(')').next());
    targets.filter(|target| !target.contains("://"))
}

/// Whether the text has this word in code, as in `` `url` `` or `` `url("https")` ``.
fn names(text: &str, word: &str) -> bool {
    ["`", " ", "("]
        .iter()
        .any(|next| text.contains(&format!("`{word}{next}")))
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut broken = Vec::new();
    for page in manual().chain(["README.md", "CONTRIBUTING.md"].map(|name| root().join(name))) {
        for link in links(&prose(&page)) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => page.clone(),
                _ => page.parent().unwrap().join(file),
            };
            let has_heading = || {
                headings(&target)
                    .iter()
                    .any(|heading| anchor(heading) == wanted)
            };
            if !(target.exists() && (wanted.is_empty() || has_heading())) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert_eq!(broken, [""; 0]);
}

#[test]
fn the_readme_links_to_every_page() {
    let readme = prose("README.md");
    let is_linked = |page: &PathBuf| links(&readme).any(|link| root().join(link) == *page);
    let unlisted: Vec<_> = manual().filter(|page| !is_linked(page)).collect();
    assert!(unlisted.is_empty(), "{unlisted:?}");
}

#[test]
fn every_option_is_in_an_index_and_has_a_section() {
    let index = |page| {
        prose(page)
            .lines()
            .filter(|line| line.contains("| [`"))
            .collect::<String>()
    };
    let indexes = index("docs/options.md") + &index("docs/rules.md");
    let sections: String = manual().flat_map(headings).collect();
    let is_described = |option: &&str| names(&indexes, option) && names(&sections, option);
    let gaps: Vec<_> = option_names()
        .filter(|option| !is_described(option))
        .collect();
    assert_eq!(gaps, [""; 0]);
}

#[test]
fn every_error_code_is_described() {
    let text = prose("docs/errors.md") + &prose("docs/rules.md");
    let gaps: Vec<_> = codes::ALL
        .iter()
        .filter(|code| !names(&text, code))
        .collect();
    assert!(gaps.is_empty(), "{gaps:?}");
}

#[test]
fn every_feature_is_described() {
    let text = prose("docs/features.md");
    for manifest in ["typed-struct/Cargo.toml", "plugins/Cargo.toml"] {
        let manifest = fs::read_to_string(root().join(manifest)).unwrap();
        let manifest: toml::Table = manifest.parse().unwrap();
        for feature in manifest["features"].as_table().unwrap().keys() {
            assert!(feature == "default" || names(&text, feature), "{feature}");
        }
    }
}
