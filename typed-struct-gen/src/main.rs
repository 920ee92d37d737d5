//! The `typed-struct-gen` command.

use std::error::Error;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser};
use typed_struct_gen::{Module, OpenApi, Samples, Schemas};

const AFTER_HELP: &str = "\
Examples:
  typed-struct-gen samples responses/ --name Response -o src/response.rs
  typed-struct-gen schema order.schema.json -o src/order.rs
  typed-struct-gen schema order.schema.json -o src/order.rs --check
  typed-struct-gen openapi api.yaml -o src/api.rs

The first lines of the module name the crates and features that it needs.

Exit status: 0 when done, 1 when --check finds the file stale, 2 for bad input or usage.";

/// Generates validated Rust types from JSON Schema, OpenAPI or samples
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP)]
enum Command {
    /// Infer types from JSON, JSON Lines or YAML documents that are all of one kind
    #[command(after_help = AFTER_HELP)]
    Samples {
        #[command(flatten)]
        common: Common,
        /// The name of the type of a whole document
        #[arg(long)]
        name: Option<String>,
        /// Make the object at this JSON pointer a map; `*` stands for any index or key
        #[arg(long = "map", value_name = "POINTER")]
        maps: Vec<String>,
        /// Make the string at this JSON pointer an enum of the values seen
        #[arg(long = "enum", value_name = "POINTER")]
        enums: Vec<String>,
    },
    /// Turn JSON Schemas (drafts 4 to 2020-12) into types that enforce them
    #[command(after_help = AFTER_HELP)]
    Schema {
        #[command(flatten)]
        common: Common,
        /// The name of the type of a whole document
        #[arg(long)]
        name: Option<String>,
        /// Take a schema with `properties` but no `type` to mean an object, and so for other kinds
        #[arg(long)]
        imply_types: bool,
        #[command(flatten)]
        options: SchemaOptions,
    },
    /// Make a type for each component schema and each inline body of OpenAPI 3.0 or 3.1
    #[command(after_help = AFTER_HELP)]
    Openapi {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        options: SchemaOptions,
    },
}

#[derive(Args)]
struct Common {
    /// JSON or YAML files, folders of them, or `-` for standard input
    #[arg(required = true, value_name = "FILE_OR_DIR")]
    inputs: Vec<PathBuf>,
    /// Write to this file rather than to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write nothing, and exit with 1 if FILE is not what would be written
    #[arg(long, requires = "output")]
    check: bool,
    /// Make documents write back equal: no default is filled in, no key is dropped, maps keep their order
    #[arg(long)]
    lossless: bool,
}

#[derive(Args)]
struct SchemaOptions {
    /// Start the name of every type with this, apart from one given to --name
    #[arg(long, value_name = "P")]
    prefix: Option<String>,
    /// Look in DIR for each reference that starts with URL_PREFIX; may be given several times
    #[arg(long, value_name = "URL_PREFIX=DIR", value_parser = prefix_and_folder)]
    resolve: Vec<(String, PathBuf)>,
    /// Leave `format` unchecked
    #[arg(long)]
    ignore_formats: bool,
    /// Keep the keys that a schema allows but does not list, so that they are written back
    #[arg(long)]
    keep_unknown: bool,
}

fn prefix_and_folder(text: &str) -> Result<(String, PathBuf), &'static str> {
    let (prefix, folder) = text
        .split_once('=')
        .ok_or("write it like https://example.com/schemas/=vendor/schemas")?;
    Ok((prefix.to_owned(), folder.into()))
}

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Hands the inputs to any generator. `$stdin` adds the bytes of standard input to it.
macro_rules! with_inputs {
    ($generator:expr, $common:expr, $stdin:expr) => {{
        let mut generator = $generator.lossless($common.lossless);
        for input in &$common.inputs {
            generator = if is_dash(input) {
                $stdin(generator, "<stdin>", standard_input()?)
            } else {
                generator.path(input)
            };
        }
        generator
    }};
}

macro_rules! with_schema_options {
    ($generator:expr, $options:expr) => {{
        let mut generator = $generator
            .prefix($options.prefix.unwrap_or_default())
            .ignore_formats($options.ignore_formats)
            .keep_unknown($options.keep_unknown);
        for (prefix, folder) in $options.resolve {
            generator = generator.resolve(prefix, folder);
        }
        generator
    }};
}

fn main() -> ExitCode {
    run(Command::parse()).unwrap_or_else(|error| {
        for line in error.to_string().lines() {
            eprintln!("error: {line}");
        }
        ExitCode::from(2)
    })
}

fn run(command: Command) -> Outcome<ExitCode> {
    match command {
        Command::Samples {
            common,
            name,
            maps,
            enums,
        } => {
            let samples = with_inputs!(Samples::new(), common, Samples::json);
            let samples = name.iter().fold(samples, Samples::name);
            let samples = maps.iter().fold(samples, Samples::map);
            let samples = enums.iter().fold(samples, Samples::enumerate);
            deliver(&samples.generate()?, &common)
        }
        Command::Schema {
            common,
            name,
            imply_types,
            options,
        } => {
            let schemas = with_inputs!(Schemas::new(), common, Schemas::json);
            let schemas = name.iter().fold(schemas, Schemas::name);
            let schemas = with_schema_options!(schemas, options).imply_types(imply_types);
            deliver(&schemas.generate()?, &common)
        }
        Command::Openapi { common, options } => {
            let api = with_inputs!(OpenApi::new(), common, json_or_yaml);
            deliver(&with_schema_options!(api, options).generate()?, &common)
        }
    }
}

/// Standard input has no extension, but an OpenAPI document in JSON starts with a brace.
fn json_or_yaml(api: OpenApi, label: &str, bytes: Vec<u8>) -> OpenApi {
    match bytes.iter().find(|byte| byte.is_ascii_graphic()) {
        Some(b'{') => api.json(label, bytes),
        _ => api.yaml(label, bytes),
    }
}

fn deliver(module: &Module, common: &Common) -> Outcome<ExitCode> {
    for warning in module.warnings() {
        eprintln!("warning: {warning}");
    }
    match common.output.as_deref().filter(|path| !is_dash(path)) {
        Some(path) if !common.check => module.write(path)?,
        Some(path) if module.is_current(path)? => {}
        Some(path) => {
            eprintln!(
                "{} is stale; run the same command without --check",
                path.display()
            );
            return Ok(ExitCode::from(1));
        }
        None if common.check => return Err("--check needs a file to compare with".into()),
        // A reader such as `head` may leave early.
        None => match io::stdout().write_all(module.code().as_bytes()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                return Err(format!("cannot write: {error}").into());
            }
            _ => {}
        },
    }
    Ok(ExitCode::SUCCESS)
}

fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

fn standard_input() -> Outcome<Vec<u8>> {
    // Enough for the library to see that it is over the limit, without reading on for ever.
    const ENOUGH: u64 = 257 << 20;
    let mut bytes = Vec::new();
    io::stdin()
        .take(ENOUGH)
        .read_to_end(&mut bytes)
        .map_err(|error| format!("<stdin>: cannot be read: {error}"))?;
    Ok(bytes)
}
