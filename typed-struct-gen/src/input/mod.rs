//! Finding, reading and parsing input files.

mod encoding;
mod positions;
mod text;
mod yaml;
mod yaml_scalars;

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

pub(crate) use text::{Syntax, Text};

use crate::error::{Error, Result};
use crate::limits;

/// An input as the caller named it.
#[derive(Debug, Clone)]
pub(crate) enum Source {
    Path(PathBuf),
    Memory {
        name: String,
        syntax: Syntax,
        bytes: Vec<u8>,
    },
}

/// Reads every source in turn; a folder gives its JSON and YAML files in the order of their names.
pub(crate) fn read_each(
    sources: &[Source],
    mut take: impl FnMut(Text) -> Result<()>,
) -> Result<()> {
    if sources.is_empty() {
        return Err(Error::new("there is no input; name a file or a folder"));
    }
    for source in sources {
        match source {
            Source::Memory {
                name,
                syntax,
                bytes,
            } => take(decode(name.clone(), None, *syntax, bytes)?)?,
            Source::Path(path) if path.is_dir() => {
                let files = list(path)?;
                if files.is_empty() {
                    let cause = "the folder holds no .json, .jsonl, .ndjson, .yaml or .yml file";
                    return Err(Error::new(cause).in_file(path.display()));
                }
                files.iter().try_for_each(|file| take(read(file)?))?;
            }
            Source::Path(path) => take(read(path)?)?,
        }
    }
    Ok(())
}

pub(crate) fn read(path: &Path) -> Result<Text> {
    let mut bytes = Vec::new();
    fs::File::open(path)
        .and_then(|file| file.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(path, &error))?;
    let syntax = Syntax::of(path).unwrap_or(Syntax::Json);
    decode(
        path.display().to_string(),
        Some(path.to_owned()),
        syntax,
        &bytes,
    )
}

fn decode(name: String, path: Option<PathBuf>, syntax: Syntax, bytes: &[u8]) -> Result<Text> {
    if bytes.len() as u64 > limits::FILE_BYTES {
        let cause = format!(
            "the file is over the limit of {} MiB",
            limits::FILE_BYTES >> 20
        );
        return Err(Error::new(cause).in_file(name));
    }
    match encoding::decode(bytes) {
        Ok(content) => Ok(Text::new(name, path, syntax, content)),
        Err(error) => Err(error.in_file(name)),
    }
}

fn list(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut entries = fs::read_dir(folder)
        .and_then(Iterator::collect::<std::io::Result<Vec<_>>>)
        .map_err(|error| unreadable(folder, &error))?;
    entries.sort_by_key(fs::DirEntry::file_name);
    let mut files = Vec::new();
    for entry in entries {
        let path = entry.path();
        if entry.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        }
        // `file_type` does not follow links, so a link to a parent folder cannot loop.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            files.extend(list(&path)?);
        } else if is_document(&path) {
            files.push(path);
        }
    }
    Ok(files)
}

/// The JSON and YAML files that lie in `folder` itself, if it can be read.
pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut files: Vec<_> = entries
        .map(|entry| entry.path())
        .filter(|path| is_document(path))
        .collect();
    files.sort();
    files
}

fn is_document(path: &Path) -> bool {
    Syntax::of(path).is_some() && path.is_file()
}

fn too_deep() -> String {
    format!("the nesting is over the limit of {} levels", limits::DEPTH)
}

fn unreadable(path: &Path, error: &std::io::Error) -> Error {
    Error::new(format!("cannot be read: {error}")).in_file(path.display())
}
