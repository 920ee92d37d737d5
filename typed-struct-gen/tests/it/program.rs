//! Compiles generated modules into one program, and feeds it documents.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write as _;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// What a module's `Root` wrote back for a document, or the errors it gave.
pub type Outcome = Result<String, String>;

pub struct Program {
    folder: PathBuf,
    target: PathBuf,
    name: String,
    /// For each module that was given, the one of equal code that was compiled.
    compiled_as: Vec<usize>,
}

/// Reads a JSON array of `[module, document]` and writes one of outcomes.
const MAIN: &str = r#"
use typed_struct::prelude::*;

macro_rules! round_trip {
    ($root:ty) => {
        |text| <$root>::from_json(text).and_then(|value| value.validate().and_then(|()| value.to_json()))
    };
}

type RoundTrip = fn(&str) -> Result<String, typed_struct::Errors>;

fn main() {
    let jobs: Vec<(usize, String)> = serde_json::from_reader(std::io::stdin().lock()).unwrap();
    let run = |(module, text): &(usize, String)| MODULES[*module](text).map_err(|errors| errors.to_string());
    println!("{}", serde_json::to_string(&jobs.iter().map(run).collect::<Vec<_>>()).unwrap());
}
"#;

impl Program {
    /// Builds in the workspace's target folder, so that dependencies are compiled once.
    /// A warning in a module fails the build.
    pub fn build(name: &str, modules: &[&str]) -> Self {
        let mut program = Self::new(name);
        let (mut indexes, mut declarations, mut table) =
            (HashMap::new(), String::new(), String::new());
        let mut compiled_as = Vec::new();
        for code in modules {
            let next = indexes.len();
            compiled_as.push(*indexes.entry(code).or_insert_with(|| {
                program.save(&format!("src/m{next}.rs"), code);
                writeln!(declarations, "mod m{next};").unwrap();
                writeln!(table, "    round_trip!(m{next}::Root),").unwrap();
                next
            }));
        }
        let main = format!(
            "#![deny(warnings)]\n{declarations}{MAIN}\nconst MODULES: &[RoundTrip] = &[\n{table}];\n"
        );
        program.save("src/main.rs", &main);
        program.compiled_as = compiled_as;
        program.cargo("build");
        program
    }

    /// Only checks that the modules compile without a warning, though nothing uses them.
    #[allow(dead_code, reason = "only the conformance command calls it")]
    pub fn check(name: &str, modules: &[&str]) {
        let program = Self::new(name);
        let mut main = "#![deny(warnings)]\nfn main() {}\n".to_owned();
        for (index, code) in BTreeSet::from_iter(modules).into_iter().enumerate() {
            program.save(&format!("src/m{index}.rs"), code);
            writeln!(main, "mod m{index};").unwrap();
        }
        program.save("src/main.rs", &main);
        program.cargo("check");
    }

    /// A crate with no source yet.
    fn new(name: &str) -> Self {
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let target = env::var_os("CARGO_TARGET_DIR")
            .map_or(workspace.join("target"), |folder| workspace.join(folder));
        let program = Self {
            folder: target.join("generated").join(name),
            target,
            name: name.to_owned(),
            compiled_as: Vec::new(),
        };
        fs::create_dir_all(program.folder.join("src")).unwrap();
        program.save(
            "Cargo.toml",
            &manifest(name, &workspace.join("typed-struct")),
        );
        if let (Ok(lock), false) = (
            fs::read_to_string(workspace.join("Cargo.lock")),
            program.folder.join("Cargo.lock").exists(),
        ) {
            program.save("Cargo.lock", &lock);
        }
        program
    }

    /// Leaves an equal file alone and replaces any other in one step, since a test runner may start
    /// several processes that all build the same program.
    fn save(&self, name: &str, content: &str) {
        let path = self.folder.join(name);
        if fs::read_to_string(&path).ok().as_deref() != Some(content) {
            let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap()).unwrap();
            file.write_all(content.as_bytes()).unwrap();
            file.persist(path).unwrap();
        }
    }

    fn cargo(&self, command: &str) {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        let output = cargo
            .args([command, "--quiet", "--target-dir"])
            .arg(&self.target)
            .current_dir(&self.folder)
            .output()
            .unwrap();
        let messages = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.success(),
            "the code in {} does not compile:\n{messages}",
            self.folder.display()
        );
    }

    /// The outcome for each pair of a module's index and a document.
    pub fn run<'a>(&self, jobs: impl IntoIterator<Item = (usize, &'a str)>) -> Vec<Outcome> {
        let jobs: Vec<_> = jobs
            .into_iter()
            .map(|(module, text)| (self.compiled_as[module], text))
            .collect();
        let mut input = tempfile::tempfile().unwrap();
        input
            .write_all(&serde_json::to_vec(&jobs).unwrap())
            .and_then(|()| input.rewind())
            .unwrap();
        let output = Command::new(self.target.join("debug").join(&self.name))
            .stdin(input)
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        serde_json::from_slice(&output.stdout).unwrap()
    }
}

fn manifest(name: &str, runtime: &Path) -> String {
    format!(
        r#"[package]
name = "{name}"
edition = "2024"

[dependencies]
indexmap = "2"
serde_json = "1"
typed-struct = {{ path = {runtime:?}, features = ["indexmap", "jsonschema", "regex"] }}

[profile.dev]
debug = false
incremental = false

[workspace]
"#
    )
}

/// Whether two documents are equal, with `1` and `1.0` as the same number.
pub fn same_json(a: &serde_json::Value, b: &serde_json::Value) -> bool {
    use serde_json::Value::{Array, Number, Object};
    match (a, b) {
        (Number(a), Number(b)) => match (a.as_i128(), b.as_i128()) {
            (Some(a), Some(b)) => a == b,
            (Some(whole), None) | (None, Some(whole)) => {
                a.as_f64() == b.as_f64() && a.as_f64().is_some_and(|float| float as i128 == whole)
            }
            (None, None) => a == b,
        },
        (Array(a), Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same_json(a, b)),
        (Object(a), Object(b)) => {
            a.len() == b.len()
                && a.iter()
                    .all(|(key, a)| b.get(key).is_some_and(|b| same_json(a, b)))
        }
        _ => a == b,
    }
}
