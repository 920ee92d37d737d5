//! Finds the local file for an address that no loaded file has. Nothing is ever fetched.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use url::Url;

use super::dialect::Dialect;
use crate::error::{Error, Result};
use crate::input;
use crate::json::Json;

/// Authors who give relative `$id`s, such as `common/user.json`, mean them to share one base.
/// This stands for that base.
const SHARED_BASE: &str = "relative:///";

/// A reference that leads out of its file.
pub(super) struct Wanted<'a> {
    /// The reference as it was written, without its fragment.
    pub location: &'a str,
    pub address: &'a Url,
    /// Where the referring file lies.
    pub file: &'a Url,
    /// The address that the referring file gives itself.
    pub published: &'a Url,
    /// The referring file's [`identity`].
    pub identity: Option<&'a Url>,
}

#[derive(Default)]
pub(super) struct Locator {
    /// The user's `--resolve` pairs, with the longest prefix first.
    prefixes: Vec<(String, PathBuf)>,
    /// The folders that the inputs lie in.
    folders: indexmap::IndexSet<PathBuf>,
    /// For each folder that was searched, its files by their [`identity`].
    listings: HashMap<PathBuf, HashMap<Url, Vec<PathBuf>>>,
    /// The inputs that have no `$id`, and the address that each was taken for.
    anonymous: Vec<(PathBuf, Option<Url>)>,
}

/// The `$id` of a whole file, wherever the file lies.
pub(super) fn identity(document: &Json) -> Option<Url> {
    let id = Dialect::Draft4.identifier(document)?;
    let location = id.split('#').next().filter(|id| !id.is_empty())?;
    Url::parse(SHARED_BASE).ok()?.join(location).ok()
}

impl Wanted<'_> {
    /// The [`identity`] of the file that is meant.
    pub fn identity(&self) -> Option<Url> {
        if self.address.scheme() != "file" {
            return Some(self.address.clone());
        }
        let base = self.identity.cloned().or(Url::parse(SHARED_BASE).ok())?;
        base.join(self.location).ok()
    }

    /// Why nothing was found, and what would help.
    pub fn cause(&self, reference: &str) -> String {
        if let Some(path) = local(self.address) {
            let path = shorten(&path).display();
            return format!("the reference `{reference}` names {path}, which is no file");
        }
        let address = self.address.as_str();
        let what = if reference.starts_with(address) {
            "remote".to_owned()
        } else {
            format!("to the remote `{address}`")
        };
        let prefix = &address[..address.rfind(['/', ':']).map_or(0, |end| end + 1)];
        format!(
            "the reference `{reference}` is {what}; nothing is fetched, so save that schema \
             beside the input if this is its `$id`, or else give `--resolve {prefix}=DIR`"
        )
    }
}

impl Locator {
    pub fn new(prefixes: &[(String, PathBuf)]) -> Result<Self> {
        let mut locator = Self::default();
        for (prefix, folder) in prefixes {
            // Addresses are compared in their normal form.
            let normal = Url::parse(prefix).map_err(|_| {
                Error::new(format!(
                    "`{prefix}` is not the start of a URL; write it like `https://example.com/schemas/`"
                ))
            })?;
            if !folder.is_dir() {
                let cause = format!("is no folder, so `{prefix}` cannot resolve to it");
                return Err(Error::new(cause).in_file(folder.display()));
            }
            locator.prefixes.push((normal.into(), folder.clone()));
        }
        locator
            .prefixes
            .sort_by_key(|(prefix, _)| std::cmp::Reverse(prefix.len()));
        Ok(locator)
    }

    /// Notes a file that the user named.
    pub fn add_input(&mut self, file: &Url, has_id: bool) {
        let Some(path) = local(file) else { return };
        self.folders.extend(path.parent().map(Path::to_owned));
        if !has_id && path.is_file() {
            self.anonymous.push((path, None));
        }
    }

    pub fn find(&mut self, wanted: &Wanted) -> Option<PathBuf> {
        // Schemas that are published side by side usually lie side by side.
        let beside = || {
            let relative = wanted.published.make_relative(wanted.address)?;
            local(&wanted.file.join(&relative).ok()?).filter(|path| path.is_file())
        };
        local(wanted.address)
            .filter(|path| path.is_file())
            .or_else(|| self.by_prefix(wanted.address))
            .or_else(beside)
            .or_else(|| self.by_id(wanted))
            .or_else(|| self.by_file_name(wanted))
    }

    fn by_prefix(&self, address: &Url) -> Option<PathBuf> {
        self.prefixes.iter().find_map(|(prefix, folder)| {
            let rest = address.as_str().strip_prefix(prefix)?;
            if !prefix.ends_with(['/', ':']) && !rest.starts_with(['/', ':']) {
                return None;
            }
            let path = folder.join(relative_path(rest.trim_start_matches(':'))?);
            // An address often leaves out the extension that its file has.
            let spellings = ["", ".json", ".yaml", ".yml"].map(|extension| {
                let mut name = path.clone().into_os_string();
                name.push(extension);
                PathBuf::from(name)
            });
            spellings.into_iter().find(|path| path.is_file())
        })
    }

    fn by_id(&mut self, wanted: &Wanted) -> Option<PathBuf> {
        let id = wanted.identity()?;
        let file = local(wanted.file)?;
        let own_folder = file.parent()?;
        let tail = relative_path(id.path()).unwrap_or_default();
        // A relative `$id` is mostly the file's path from the top of its collection.
        let from_above = own_folder
            .ancestors()
            .filter(|_| id.as_str().starts_with(SHARED_BASE))
            .map(|folder| folder.join(&tail))
            .find(|path| path.is_file() && identity_of(path).as_ref() == Some(&id));
        let mut folders = [own_folder]
            .into_iter()
            .chain(self.folders.iter().map(PathBuf::as_path));
        from_above.or_else(|| {
            folders.find_map(|folder| {
                let listing = self
                    .listings
                    .entry(folder.to_owned())
                    .or_insert_with(|| list_by_identity(folder));
                // Files that were copied from each other may share an `$id`.
                match listing.get(&id)?.as_slice() {
                    [only] => Some(only.clone()),
                    several => several
                        .iter()
                        .find(|path| path.file_name() == tail.file_name())
                        .cloned(),
                }
            })
        })
    }

    /// The one input without an `$id` whose path ends most like the address. It then stands for
    /// that address alone, so that `v1/user.json` and `v2/user.json` are not taken for one file.
    fn by_file_name(&mut self, wanted: &Wanted) -> Option<PathBuf> {
        if wanted.address.scheme() == "file" {
            return None;
        }
        let (tail, own) = (relative_path(wanted.address.path())?, local(wanted.file));
        let likeness = |path: &Path| {
            let pairs = path.iter().rev().zip(tail.iter().rev());
            pairs.take_while(|(ours, theirs)| ours == theirs).count()
        };
        let others = || {
            let paths = self.anonymous.iter().map(|(path, _)| path).enumerate();
            paths.filter(|(_, path)| Some(*path) != own.as_ref())
        };
        let best = others().map(|(_, path)| likeness(path)).max()?;
        let mut found = others().filter(|(_, path)| best > 0 && likeness(path) == best);
        let (index, _) = found.next().filter(|_| found.next().is_none())?;
        let (path, taken_for) = &mut self.anonymous[index];
        (taken_for.get_or_insert_with(|| wanted.address.clone()) == wanted.address)
            .then(|| path.clone())
    }
}

/// A file that cannot be read is passed over, since nobody asked for it.
fn identity_of(path: &Path) -> Option<Url> {
    let text = input::read(path).ok()?;
    identity(&text.value().ok()?)
}

fn list_by_identity(folder: &Path) -> HashMap<Url, Vec<PathBuf>> {
    let mut listing: HashMap<_, Vec<_>> = HashMap::new();
    for path in input::files_in(folder) {
        if let Some(id) = identity_of(&path) {
            listing.entry(id).or_default().push(path);
        }
    }
    listing
}

/// The path for a part of a URL, unless an escape in it would lead out of its folder.
fn relative_path(part: &str) -> Option<PathBuf> {
    let segments = part.split('/').filter(|segment| !segment.is_empty());
    segments
        .map(|segment| {
            let name = percent_decode_str(segment).decode_utf8().ok()?;
            (Path::new(&*name).file_name()? == &*name).then(|| name.into_owned())
        })
        .collect()
}

fn local(address: &Url) -> Option<PathBuf> {
    let is_local = address.scheme() == "file" && !address.has_host();
    address.to_file_path().ok().filter(|_| is_local)
}

/// `path` as the user would write it from the current folder.
pub(super) fn shorten(path: &Path) -> &Path {
    std::env::current_dir()
        .ok()
        .and_then(|folder| path.strip_prefix(folder).ok())
        .unwrap_or(path)
}
