//! The README and the pages of `docs/`, as typed-struct's rustdoc. These macros run only under rustdoc.
//!
//! `include_str!` would not do: the pages link to each other by file name, and rustdoc needs paths.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{format_ident, quote};

/// The README as a string literal, without its title.
pub(crate) fn readme() -> io::Result<TokenStream> {
    let name = env::var_os("CARGO_PKG_README").unwrap_or_default();
    let text = fs::read_to_string(package().join(name))?;
    let text = relink(text.split_once('\n').unwrap_or_default().1, "docs/");
    Ok(quote!(#text))
}

/// An empty module for each page, with the page as its documentation.
pub(crate) fn pages() -> io::Result<TokenStream> {
    // In a checkout `docs` is a symbolic link, which git may have written as a plain file.
    let folder = package().join("docs");
    let files = fs::read_dir(&folder).or_else(|_| fs::read_dir(package().join("../docs")))?;
    let mut modules = TokenStream::new();
    for file in files {
        let path = file?.path();
        if let Some(name) = path
            .file_name()
            .and_then(|name| module_name(name.to_str()?))
        {
            let (name, text) = (format_ident!("{name}"), page(&path)?);
            modules.extend(quote!(#[doc = #text] pub mod #name {}));
        }
    }
    Ok(modules)
}

fn package() -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

fn page(path: &Path) -> io::Result<String> {
    Ok(relink(&fs::read_to_string(path)?, ""))
}

fn module_name(file: &str) -> Option<String> {
    let stem = file.strip_suffix(".md")?;
    let is_page = stem.chars().all(|c| c.is_ascii_lowercase() || c == '-');
    is_page.then(|| stem.replace('-', "_"))
}

/// Rewrites each link outside code blocks. `folder` is the way from this text to the pages.
fn relink(text: &str, folder: &str) -> String {
    let mut result = String::new();
    for (index, mut rest) in text.split("```").enumerate() {
        result += if index == 0 { "" } else { "```" };
        while index % 2 == 0
            && let Some((before, after)) = rest.split_once("](")
            && let Some((before, label)) = before.rsplit_once('[')
            && let Some((target, after)) = after.split_once(')')
        {
            result += before;
            result += &link(label, target, folder);
            rest = after;
        }
        result += rest;
    }
    result
}

/// A link to a file that rustdoc does not have, such as an example, becomes plain text.
fn link(label: &str, target: &str, folder: &str) -> String {
    if target.starts_with('#') || target.contains("://") {
        return format!("[{label}]({target})");
    }
    let (file, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
    match file.strip_prefix(folder).and_then(module_name) {
        Some(module) => format!("[{label}](crate::manual::{module}{anchor})"),
        None if file == "../README.md" => format!("[{label}](crate{anchor})"),
        None => label.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::relink;

    #[test]
    fn links_to_pages_become_paths_and_links_to_other_files_become_text() {
        assert_eq!(
            relink(
                "[a](docs/form-errors.md#x), [b](#y), [c](examples), [d](CONTRIBUTING.md)",
                "docs/"
            ),
            "[a](crate::manual::form_errors#x), [b](#y), c, d"
        );
    }

    #[test]
    fn code_blocks_are_left_alone() {
        let text = "```rust\ncalls[0](x);\n```\n[a](https://example.com/a.md)";
        assert_eq!(relink(text, ""), text);
    }
}
