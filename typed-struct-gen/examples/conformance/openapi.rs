//! The OpenAPI documents that the openapiv3 crate ships as its fixtures.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::Value;
use typed_struct_gen::OpenApi;

use crate::cases::{Case, Row, name};

pub fn load() -> Vec<Case> {
    let listing = fs::read_dir(fixtures()).unwrap();
    let mut files: Vec<_> = listing.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    let case = |file: &PathBuf| Case {
        name: name(file),
        row: Some(Row::OpenApi),
        module: OpenApi::new().path(file).generate(),
        validator: None,
        documents: Vec::new(),
    };
    files.iter().map(case).collect()
}

/// Cargo knows where it unpacked the package, which is a dev-dependency for this purpose.
fn fixtures() -> PathBuf {
    let output = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
        .args(["metadata", "--format-version", "1"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let mut packages = metadata["packages"].as_array().unwrap().iter();
    let package = packages
        .find(|package| package["name"] == "openapiv3")
        .unwrap();
    Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("fixtures")
}
