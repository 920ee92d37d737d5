//! The three generators, and the pipeline behind them.

use std::path::PathBuf;

use indexmap::IndexSet;

use crate::error::{Error, Result};
use crate::input::{Source, Syntax};
use crate::model::Lowered;
use crate::module::Module;
use crate::{finish, limits, names, print, samples, schema};

/// The methods that name inputs, and the options, that every generator has.
macro_rules! input_methods {
    () => {
        /// Starts with no input.
        pub fn new() -> Self {
            Self::default()
        }

        /// Adds a file, or each `.json`, `.jsonl`, `.ndjson`, `.yaml` and `.yml` file under a folder.
        /// A file is YAML if its extension says so, and JSON otherwise.
        pub fn path(mut self, path: impl Into<PathBuf>) -> Self {
            self.sources.push(Source::Path(path.into()));
            self
        }

        /// Adds JSON from memory, as text or bytes. Messages call it `label`.
        pub fn json(mut self, label: impl Into<String>, json: impl Into<Vec<u8>>) -> Self {
            self.sources.push(Source::Memory {
                name: label.into(),
                syntax: Syntax::Json,
                bytes: json.into(),
            });
            self
        }

        /// Adds YAML from memory, as text or bytes. Messages call it `label`.
        pub fn yaml(mut self, label: impl Into<String>, yaml: impl Into<Vec<u8>>) -> Self {
            self.sources.push(Source::Memory {
                name: label.into(),
                syntax: Syntax::Yaml,
                bytes: yaml.into(),
            });
            self
        }

        /// Makes a document write back equal: absent keys stay absent, unknown keys are kept, and
        /// maps keep their order.
        pub fn lossless(mut self, lossless: bool) -> Self {
            self.options.lossless = lossless;
            self
        }
    };
}

/// The options that JSON Schema and OpenAPI share.
macro_rules! schema_methods {
    () => {
        /// Starts the name of every type with `prefix`, apart from one that is given to
        /// [`Schemas::name`].
        pub fn prefix(mut self, prefix: impl Into<String>) -> Self {
            self.prefix = prefix.into();
            self
        }

        /// Leaves `format` unchecked.
        pub fn ignore_formats(mut self, ignore: bool) -> Self {
            self.options.ignore_formats = ignore;
            self
        }

        /// Gives every open struct a map for the keys that the schema does not list.
        pub fn keep_unknown(mut self, keep: bool) -> Self {
            self.options.keep_unknown = keep;
            self
        }

        /// Looks in `folder` for each reference whose address starts with `url_prefix`. The rest of
        /// the address is the file's path there.
        pub fn resolve(
            mut self,
            url_prefix: impl Into<String>,
            folder: impl Into<PathBuf>,
        ) -> Self {
            self.options
                .resolve
                .push((url_prefix.into(), folder.into()));
            self
        }
    };
}

/// Generates the types that read a set of JSON samples.
///
/// ```
/// let module = typed_struct_gen::Samples::new()
///     .json("users.jsonl", r#"{"id": 1, "nick": "ann"} {"id": 2}"#)
///     .name("User")
///     .generate()?;
/// assert!(module.code().contains("pub nick: Option<String>,"));
/// # Ok::<(), typed_struct_gen::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Samples {
    sources: Vec<Source>,
    name: Option<String>,
    options: samples::Options,
}

impl Samples {
    input_methods!();

    /// Names the type of a whole document.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// Makes the object at a JSON pointer a map, whatever its keys. `*` stands for any index or key.
    pub fn map(mut self, pointer: impl Into<String>) -> Self {
        self.options.maps.push(pointer.into());
        self
    }

    /// Makes the string at a JSON pointer an enum of the values that the samples have there.
    pub fn enumerate(mut self, pointer: impl Into<String>) -> Self {
        self.options.enums.push(pointer.into());
        self
    }

    /// Reads the samples and generates their module.
    ///
    /// # Errors
    ///
    /// If an input cannot be read, is no JSON or YAML, or is over a limit, or an option does not fit it.
    pub fn generate(&self) -> Result<Module> {
        let name = self.name.as_deref().unwrap_or("Root");
        names::check_type_name(name)?;
        generate(&self.sources, "", "JSON samples", || {
            samples::lower(&self.sources, name, &self.options)
        })
    }
}

/// Generates the types that accept just what a set of JSON Schemas does.
///
/// ```
/// let module = typed_struct_gen::Schemas::new()
///     .json("month.json", r#"{"type": "integer", "minimum": 1, "maximum": 12}"#)
///     .name("Month")
///     .generate()?;
/// assert!(module.code().contains("#[typed(min = 1, max = 12)]\npub struct Month(u64);"));
/// # Ok::<(), typed_struct_gen::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Schemas {
    sources: Vec<Source>,
    name: Option<String>,
    prefix: String,
    options: schema::Options,
}

impl Schemas {
    input_methods!();
    schema_methods!();

    /// Names the type of a whole document.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// Takes a schema with `properties` but no `type` to mean an object, and so for the other kinds.
    pub fn imply_types(mut self, imply: bool) -> Self {
        self.options.imply_types = imply;
        self
    }

    /// Reads the schemas, and the local files that they refer to, and generates their module.
    ///
    /// # Errors
    ///
    /// If an input cannot be read, is no valid schema, has a `$ref` that leads to no local file, or
    /// is over a limit.
    pub fn generate(&self) -> Result<Module> {
        self.name
            .as_deref()
            .map(names::check_type_name)
            .transpose()?;
        let lower = || schema::lower(&self.sources, self.name.as_deref(), &self.options);
        generate(
            &self.sources,
            &names::prefix(&self.prefix)?,
            "JSON Schema",
            lower,
        )
    }
}

/// Generates a type for each component schema and each inline body of OpenAPI 3.0 or 3.1.
///
/// ```
/// let document = "
/// openapi: 3.0.3
/// components:
///   schemas:
///     Shelf:
///       required: [books]
///       properties:
///         books: {type: integer, format: int32, nullable: true}
/// ";
/// let module = typed_struct_gen::OpenApi::new().yaml("api.yaml", document).generate()?;
/// assert!(module.code().contains("pub books: Option<i32>,"));
/// # Ok::<(), typed_struct_gen::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct OpenApi {
    sources: Vec<Source>,
    prefix: String,
    options: schema::Options,
}

impl OpenApi {
    input_methods!();
    schema_methods!();

    /// Reads the documents, and the local files that they refer to, and generates their module.
    ///
    /// # Errors
    ///
    /// If an input cannot be read, is no OpenAPI 3 document, has an invalid schema or a `$ref` that
    /// leads to no local file, or is over a limit.
    pub fn generate(&self) -> Result<Module> {
        let lower = || schema::lower_openapi(&self.sources, &self.options);
        generate(
            &self.sources,
            &names::prefix(&self.prefix)?,
            "OpenAPI",
            lower,
        )
    }
}

fn generate(
    sources: &[Source],
    prefix: &str,
    origin: &str,
    lower: impl FnOnce() -> Result<Lowered> + Send,
) -> Result<Module> {
    let pipeline = || {
        let Lowered {
            mut model,
            warnings,
            files,
        } = lower()?;
        finish::finish(&mut model);
        let named = sources.iter().filter_map(|source| {
            if let Source::Path(path) = source {
                Some(path.clone())
            } else {
                None
            }
        });
        let inputs = named
            .chain(files)
            .collect::<IndexSet<_>>()
            .into_iter()
            .collect();
        Ok(Module {
            code: print::print(&model, prefix, origin),
            warnings,
            inputs,
        })
    };
    // On its own thread, how deep types may nest does not depend on the caller's stack.
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(limits::STACK_BYTES)
            .spawn_scoped(scope, pipeline);
        let thread =
            thread.map_err(|error| Error::new(format!("cannot start a thread: {error}")))?;
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
