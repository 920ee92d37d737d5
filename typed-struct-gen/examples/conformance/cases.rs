//! The test data, as modules and the documents to try on each.

use std::fs;
use std::path::{Path, PathBuf};

use jsonschema::Validator;
use serde_json::Value;
use typed_struct_gen::{Error, Module, Samples, Schemas};

use crate::damage::damaged_copies;

/// Where the official tests keep the files that only a server provides.
const REMOTE: &str = "http://localhost:1234/";
/// Damaged copies tried for each schema.
const DAMAGED: usize = 400;

/// A line of the summary.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Row {
    SampleSets,
    Samples,
    Schemas,
    Valid,
    Declared,
    Lossless,
    Invalid,
    Damaged,
    NoSchemaRule,
    ConcreteFields,
    Inheritance,
    Suite,
    Formats,
    OpenApi,
}

impl Row {
    pub fn title(self) -> &'static str {
        match self {
            Self::SampleSets => "sets of samples compile",
            Self::Samples => "samples are read, and written back equal",
            Self::Schemas => "real schemas compile",
            Self::Valid => "valid documents are accepted, and written back valid",
            Self::Declared => "valid documents keep every key that their schema declares",
            Self::Lossless => "valid documents are written back equal with --lossless",
            Self::NoSchemaRule => "real schemas need no SchemaRule",
            Self::OpenApi => "OpenAPI documents pass `cargo check` with no warning",
            Self::Invalid => "invalid documents are refused",
            Self::Damaged => "damaged documents get the verdict of the jsonschema crate",
            Self::ConcreteFields => "fields have a type without serde_json::Value",
            Self::Inheritance => "sets of schemas with `extends` and `recordName` compile",
            Self::Suite => "required tests of the official suite that need no remote file",
            Self::Formats => "optional tests of `format`",
        }
    }

    /// Whether a warning or an error when generating excuses a failure.
    pub fn may_be_reported(self) -> bool {
        self == Self::Suite
    }
}

pub struct Case {
    pub name: String,
    /// The row that counts whether the module generates.
    pub row: Option<Row>,
    pub module: Result<Module, Error>,
    /// Judges what is written back.
    pub validator: Option<Validator>,
    pub documents: Vec<Document>,
}

pub struct Document {
    pub name: String,
    pub row: Row,
    pub text: String,
    pub expected: Expected,
}

#[derive(Clone, Copy)]
pub enum Expected {
    Equal,
    Valid,
    KeepsDeclaredKeys,
    Refused,
}

pub fn load(data: &Path) -> Vec<Case> {
    let samples = ["samples", "bench", "webhooks"]
        .iter()
        .flat_map(|folder| entries(&data.join(folder)));
    let suite = data.join("suite/draft2020-12");
    let required = json_files(&suite)
        .into_iter()
        .flat_map(|file| suite_groups(&file, Row::Suite));
    let formats = json_files(&suite.join("optional/format"))
        .into_iter()
        .flat_map(|file| suite_groups(&file, Row::Formats));
    (samples.map(|path| sample_set(&path)))
        .chain(
            entries(&data.join("schemastore"))
                .iter()
                .flat_map(|folder| [real_schema(folder), lossless(folder)]),
        )
        .chain(
            entries(&data.join("jerg"))
                .iter()
                .map(|path| inheritance(path)),
        )
        .chain(required)
        .chain(formats)
        .collect()
}

/// The folders and JSON files in a folder.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let listing =
        fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<_> = listing.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| {
        path.is_dir()
            || path
                .extension()
                .is_some_and(|extension| extension == "json")
    });
    paths.sort();
    paths
}

fn json_files(path: &Path) -> Vec<PathBuf> {
    let paths = if path.is_dir() {
        entries(path)
    } else {
        vec![path.to_owned()]
    };
    paths.into_iter().filter(|path| path.is_file()).collect()
}

pub fn name(path: &Path) -> String {
    path.file_name().unwrap().to_string_lossy().into_owned()
}

fn documents(path: &Path, row: Row, expected: Expected) -> Vec<Document> {
    let read = |file: &PathBuf| Document {
        name: name(file),
        row,
        text: fs::read_to_string(file).unwrap(),
        expected,
    };
    json_files(path).iter().map(read).collect()
}

fn parse(file: &Path) -> Value {
    serde_json::from_slice(&fs::read(file).unwrap()).unwrap()
}

fn validator(schema: &Value) -> Option<Validator> {
    let options = || {
        jsonschema::options()
            .should_validate_formats(true)
            .offline()
    };
    // The documents' labels take `const` and the later formats to hold in draft 4, as we do.
    let is_draft_4 = schema["$schema"]
        .as_str()
        .is_some_and(|address| address.contains("draft-04"));
    let as_draft_7 = is_draft_4.then(|| {
        let mut schema = schema.clone();
        schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
        options().build(&schema).ok()
    });
    as_draft_7
        .flatten()
        .or_else(|| options().build(schema).ok())
}

fn sample_set(path: &Path) -> Case {
    let (module, documents) = (
        Samples::new().path(path).generate(),
        documents(path, Row::Samples, Expected::Equal),
    );
    Case {
        name: name(path),
        row: Some(Row::SampleSets),
        module,
        validator: None,
        documents,
    }
}

fn inheritance(path: &Path) -> Case {
    let module = Schemas::new().path(path).name("Root").generate();
    Case {
        name: name(path),
        row: Some(Row::Inheritance),
        module,
        validator: None,
        documents: Vec::new(),
    }
}

fn real_schema(folder: &Path) -> Case {
    let file = folder.join("schema.json");
    let validator = validator(&parse(&file));
    let mut all = documents(&folder.join("valid"), Row::Valid, Expected::Valid);
    all.extend(documents(
        &folder.join("valid"),
        Row::Declared,
        Expected::KeepsDeclaredKeys,
    ));
    let originals: Vec<_> = json_files(&folder.join("valid"))
        .iter()
        .map(|file| parse(file))
        .collect();
    for (name, copy) in damaged_copies(&originals, DAMAGED) {
        let is_valid = validator
            .as_ref()
            .is_some_and(|validator| validator.is_valid(&copy));
        let expected = if is_valid {
            Expected::Valid
        } else {
            Expected::Refused
        };
        all.push(Document {
            name,
            row: Row::Damaged,
            text: copy.to_string(),
            expected,
        });
    }
    all.extend(documents(
        &folder.join("invalid"),
        Row::Invalid,
        Expected::Refused,
    ));
    let module = Schemas::new().path(file).name("Root").generate();
    Case {
        name: name(folder),
        row: Some(Row::Schemas),
        module,
        validator,
        documents: all,
    }
}

fn lossless(folder: &Path) -> Case {
    let schemas = Schemas::new().path(folder.join("schema.json"));
    Case {
        name: name(folder),
        row: None,
        module: schemas.name("Root").lossless(true).generate(),
        validator: None,
        documents: documents(&folder.join("valid"), Row::Lossless, Expected::Equal),
    }
}

fn suite_groups(file: &Path, row: Row) -> Vec<Case> {
    let mut cases = Vec::new();
    for group in parse(file).as_array().unwrap() {
        let schema = &group["schema"];
        let module = Schemas::new()
            .json("schema", schema.to_string())
            .name("Root")
            .generate();
        let has_remote_dialect = schema["$schema"]
            .as_str()
            .is_some_and(|address| address.starts_with(REMOTE));
        if has_remote_dialect
            || module
                .as_ref()
                .is_err_and(|error| error.to_string().contains(REMOTE))
        {
            continue;
        }
        let document = |test: &Value| Document {
            name: test["description"].as_str().unwrap().to_owned(),
            row,
            text: test["data"].to_string(),
            expected: if test["valid"] == true {
                Expected::Valid
            } else {
                Expected::Refused
            },
        };
        let documents = group["tests"]
            .as_array()
            .unwrap()
            .iter()
            .map(document)
            .collect();
        let name = format!("{}, {}", name(file), group["description"].as_str().unwrap());
        cases.push(Case {
            name,
            row: None,
            module,
            validator: validator(schema),
            documents,
        });
    }
    cases
}
