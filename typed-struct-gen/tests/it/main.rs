//! The generator's tests. Those of behaviour compile the generated code and run it.

mod behaviour;
mod command;
mod damage;
mod declared;
mod differential;
mod faults;
mod naming;
mod openapi;
mod program;
mod random;
mod references;
mod samples;
mod schemas;
mod text;
mod yaml;

use std::fs;

use tempfile::TempDir;
use typed_struct_gen::{OpenApi, Samples, Schemas};

fn schemas(schema: impl ToString) -> Schemas {
    Schemas::new()
        .json("schema.json", schema.to_string())
        .name("Root")
}

fn samples(lines: impl ToString) -> Samples {
    Samples::new().json("sample.json", lines.to_string())
}

/// An OpenAPI 3.0 document with these component schemas, which are indented lines of YAML.
fn components(schemas: &str) -> OpenApi {
    OpenApi::new().yaml(
        "api.yaml",
        format!("openapi: 3.0.3\ncomponents:\n schemas:{schemas}"),
    )
}

/// A temporary folder with these files in it.
fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap())
            .and_then(|()| fs::write(path, content))
            .unwrap();
    }
    folder
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

/// The names of the declared types, in order.
fn type_names(code: &str) -> Vec<&str> {
    let declarations = code.lines().filter_map(|line| line.strip_prefix("pub "));
    declarations
        .filter_map(|line| line.split([' ', '(']).nth(1))
        .collect()
}
