//! One value from several sources.
//!
//! Each layer becomes a tree of values that know where they came from. The trees are merged, the result
//! is read once, and each error follows its path back into the tree to find its origin.

mod file;
mod gaps;
#[cfg(feature = "json")]
mod json;
mod locate;
#[cfg(feature = "miette")]
mod mask;
mod merge;
mod stored;
#[cfg(feature = "toml")]
mod toml;
mod value;

use alloc::rc::Rc;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use std::path::{Path, PathBuf};

use serde_core::Deserializer;

use self::stored::Stored;
use self::value::{Content, Origin, Value};
use crate::error::{Error, Errors, codes, problem, term};
use crate::format::Format;
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::node::{Laxness, Node};
use crate::read::protocol::settings::Settings;
use crate::read::source::env::Variables;
use crate::read::source::pairs::{Pair, Pairs};
use crate::read::source::yaml::fill_sections;
use crate::read::targets::read::{Decode, Read};
use crate::reader::Reader;

/// How many levels of absent sections are filled in. It ends the search in a type that requires itself.
const MAX_ABSENT_LEVELS: usize = 16;

/// Reads one value from files, the environment and other sources.
///
/// Later layers win, key by key, and only the result is checked, so no layer has to be complete. Files
/// are exact and the rest lax. Each error has the [origin](Error::origin) of its value.
///
/// ```
/// use typed_struct::{Layers, TypedStruct};
///
/// #[derive(Debug, TypedStruct)]
/// struct Server {
///     host: String,
///     #[typed(min = 1)]
///     port: u16,
/// }
///
/// let layers = Layers::new().text("app.json", r#"{"port": 0}"#).pairs("flags", [("host", "a")]);
/// let errors = layers.load::<Server>().unwrap_err();
/// assert_eq!(errors.to_string(), "app.json:1:10: port: must be at least 1");
///
/// let server: Server = layers.pairs("more flags", [("port", "81")]).load()?;
/// assert_eq!((server.host.as_str(), server.port), ("a", 81));
/// # Ok::<(), typed_struct::Errors>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Layers {
    /// Each with its name, which for the environment is the prefix.
    layers: Vec<(String, Layer)>,
    reader: Reader,
}

#[derive(Clone)]
enum Layer {
    File {
        path: PathBuf,
        is_optional: bool,
    },
    Text(String),
    Env,
    Pairs(Vec<(String, String)>),
    /// What a deserializer gave.
    Buffered(Result<(Stored, Format), Errors>),
}

impl Layers {
    /// No layers yet.
    pub fn new() -> Self {
        Layers::default()
    }

    fn add(mut self, name: impl ToString, layer: Layer) -> Self {
        self.layers.push((name.to_string(), layer));
        self
    }

    /// Adds a file, which is TOML (with the feature `toml`) or JSON by its extension.
    pub fn file(self, path: impl AsRef<Path>) -> Self {
        self.add_file(path.as_ref(), false)
    }

    /// As [`file`](Self::file), but it is no error if there is no such file.
    pub fn optional_file(self, path: impl AsRef<Path>) -> Self {
        self.add_file(path.as_ref(), true)
    }

    fn add_file(self, path: &Path, is_optional: bool) -> Self {
        let (name, path) = (path.display(), path.into());
        self.add(name, Layer::File { path, is_optional })
    }

    /// Adds text, as if it were the file `name`.
    pub fn text(self, name: impl AsRef<str>, text: impl AsRef<str>) -> Self {
        self.add(name.as_ref(), Layer::Text(text.as_ref().into()))
    }

    /// Adds the variables whose names start with `prefix`, as [`Reader::env`] reads them. A blank one
    /// counts as not set.
    pub fn env(self, prefix: impl AsRef<str>) -> Self {
        self.add(prefix.as_ref(), Layer::Env)
    }

    /// Adds pairs of a key and a text, as [`Reader::pairs`] reads them. A blank one counts as not set.
    pub fn pairs(self, name: impl AsRef<str>, pairs: impl IntoIterator<Item = impl Pair>) -> Self {
        let pairs = pairs
            .into_iter()
            .map(|pair| (pair.key().into(), pair.text().into()));
        self.add(name.as_ref(), Layer::Pairs(pairs.collect()))
    }

    /// Adds a value of any self-describing serde format. It is consumed now, within the limits of the
    /// [`reader`](Self::reader) that has been set so far.
    pub fn deserializer<'de>(
        self,
        name: impl AsRef<str>,
        deserializer: impl Deserializer<'de>,
    ) -> Self {
        let buffered = self.reader.buffer(deserializer);
        let stored = buffered.map(|(node, format)| (Stored::of(&node), format));
        self.add(name.as_ref(), Layer::Buffered(stored))
    }

    /// Sets the limits and the strictness. If [`Reader::lax`] was called, that holds for every layer.
    pub fn reader(mut self, reader: Reader) -> Self {
        self.reader = reader;
        self
    }

    /// Reads the files and the environment, merges the layers, and checks the result.
    ///
    /// # Errors
    /// The error of each layer that cannot be read at all, or else every error of the result.
    pub fn load<T: Decode<'static>>(&self) -> Result<T, Errors> {
        let describe: Describe = T::__Codec::keys;
        let mut merged = self.merge(describe)?;
        let mut levels = 0..MAX_ABSENT_LEVELS;
        loop {
            let node = merged.root.to_node(self.reader.is_lax() != Some(false));
            let mut report = self.reader.run_node::<T>(&node, Settings::EXACT);
            // Only the reader knows which sections are required: that depends on defaults, on the
            // variants that were chosen, and on what a field's type makes of being absent.
            if levels.next().is_some() && merged.add_absent_sections(&report.findings) {
                continue;
            }
            for gap in gaps::gaps(&merged.root, &KeyTree::of(&[describe])) {
                report.findings.add_at_root(gap);
            }
            return match report.value {
                Some(value) if report.findings.errors.is_empty() => Ok(value),
                _ => Err(merged.locate(report.findings)),
            };
        }
    }

    fn merge(&self, describe: Describe) -> Result<locate::Merged, Errors> {
        let (keys, mut failures) = (KeyTree::of(&[describe]), Vec::new());
        let (mut root, mut env) = (Value::empty(), None);
        for (name, layer) in &self.layers {
            let result = self
                .read(name, layer, describe, &mut env)
                .and_then(|value| match value {
                    // A later layer would replace it, and so hide that the whole of this one is wrong.
                    Some(value) if keys.is_struct && !matches!(value.content, Content::Map(..)) => {
                        let found = value
                            .to_node(false)
                            .scalar()
                            .map_or(term::LIST, |own| own.kind());
                        let mut error = problem::wrong_type(term::MAP, found);
                        value.blame(&mut error, value.span.start);
                        Err(error.into())
                    }
                    value => Ok(value),
                });
            match result {
                Ok(Some(value)) => merge::merge(&mut root, value, &keys),
                Ok(None) => {}
                Err(errors) => failures.extend(errors.map(|mut error| {
                    error.set_origin(name);
                    error
                })),
            }
        }
        Errors::collect(failures)?;
        Ok(locate::Merged {
            root,
            env,
            describe,
        })
    }

    /// The value of one layer, unless it has none. `env` is set to the last environment that was read.
    fn read(
        &self,
        name: &str,
        layer: &Layer,
        describe: Describe,
        env: &mut Option<Rc<Variables>>,
    ) -> Result<Option<Value>, Errors> {
        let max_depth = self.reader.depth_limit();
        let named = |node: &Node<'static>, laxness| {
            let origin = Rc::new(Origin::Named(name.into()));
            Value::lax(node, laxness, &mut Vec::new(), &|_| Rc::clone(&origin))
        };
        Ok(match layer {
            Layer::File { path, is_optional } => match std::fs::read(path) {
                Ok(bytes) => Some(file::parse(name, bytes, describe, max_depth)?),
                Err(error) if *is_optional && error.kind() == std::io::ErrorKind::NotFound => None,
                Err(error) => Err(Error::new(
                    codes::IO,
                    alloc::format!("cannot be read: {error}"),
                ))?,
            },
            Layer::Text(text) => Some(file::parse(name, text.clone().into(), describe, max_depth)?),
            Layer::Env => {
                let (variables, node) = Variables::read(name, describe, std::env::vars_os());
                let variables = env.insert(Rc::new(variables));
                Value::lax(&node, Laxness::Pairs, &mut Vec::new(), &|path| {
                    Rc::new(match variables.name_of(path) {
                        Some(name) => Origin::Variable(name.into(), Rc::clone(variables)),
                        None => Origin::Variables(alloc::format!("{name}*")),
                    })
                })
            }
            Layer::Pairs(pairs) => {
                let [mut gathered, mut lists] = [(); 2].map(|()| Pairs::new(describe, max_depth));
                for (key, text) in pairs {
                    gathered.push(key, Node::Text(text.as_str().into()))?;
                    // `tags[]` names no item, though it is given an index as it is gathered.
                    if let Some((list, _)) = key.split_once("[]") {
                        lists.push(list, Node::Null)?;
                    }
                }
                let (value, lists) = (named(&gathered.finish()?, Laxness::Pairs), lists.finish()?);
                value.map(|mut value| {
                    value.make_lists(&lists);
                    value
                })
            }
            // An empty YAML document is null.
            Layer::Buffered(Ok((Stored::Null, _))) => None,
            Layer::Buffered(Ok((stored, Format::Yaml))) => named(
                &fill_sections(&stored.to_node(), &KeyTree::of(&[describe])),
                Laxness::Values,
            ),
            Layer::Buffered(Ok((stored, _))) => named(&stored.to_node(), Laxness::Values),
            Layer::Buffered(Err(errors)) => return Err(errors.clone()),
        })
    }
}

/// Only the names are shown, since a layer may hold a secret.
impl fmt::Debug for Layers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.layers.iter().map(|(name, _)| name).collect();
        f.debug_tuple("Layers").field(&names).finish()
    }
}
