//! Writes a module for the README and for each page, with the page as its documentation.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The crate that runs the pages whose dependencies are slow to build.
const HEAVY: &str = include_str!("heavy/src/lib.rs");

fn module(page: &Path) -> String {
    let name = page.file_stem().unwrap_or_default().to_string_lossy();
    let name = name.to_lowercase().replace('-', "_");
    format!("#[doc = include_str!({page:?})]\nmod {name} {{}}\n")
}

fn main() -> io::Result<()> {
    let folder = env::current_dir()?;
    let mut pages = vec![folder.with_file_name("README.md")];
    for entry in fs::read_dir(folder.with_file_name("docs"))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.ends_with(".md") && !HEAVY.contains(&format!("/{name}\"")) {
            pages.push(entry.path());
        }
    }
    println!("cargo::rerun-if-changed=../docs");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let modules: String = pages.iter().map(|page| module(page)).collect();
    fs::write(out.join("pages.rs"), modules)
}
