//! The source text of the crates whose builds are measured.

use crate::project::Source;

#[derive(Clone, Copy, PartialEq)]
pub enum Stack {
    /// With a builder and rules.
    Ours,
    /// With neither.
    Serde,
    SerdeBonGarde,
}

const SERDE: &str = r#"
serde = { version = "1", features = ["derive"] }
serde_json = "1"
"#;

const BON_AND_GARDE: &str = r#"
bon = "3"
garde = { version = "0.23", features = ["derive"] }
"#;

const INDEXMAP: &str = r#"indexmap = { version = "2", features = ["serde"] }"#;

impl Stack {
    pub fn dependencies(self) -> String {
        let ours = concat!(env!("CARGO_MANIFEST_DIR"), "/../typed-struct");
        match self {
            Stack::Ours => format!("typed-struct = {{ path = {ours:?} }}"),
            Stack::Serde => SERDE.into(),
            Stack::SerdeBonGarde => format!("{SERDE}{BON_AND_GARDE}"),
        }
    }

    fn derives(self) -> &'static str {
        match self {
            Stack::Ours => "TypedStruct",
            Stack::Serde => "Serialize, Deserialize",
            Stack::SerdeBonGarde => "Serialize, Deserialize, bon::Builder, garde::Validate",
        }
    }

    fn imports(self) -> &'static str {
        match self {
            Stack::Ours => "use typed_struct::prelude::*;",
            Stack::Serde => "use serde::{Deserialize, Serialize};",
            Stack::SerdeBonGarde => "use garde::Validate;\nuse serde::{Deserialize, Serialize};",
        }
    }

    /// Statements that read `input` as the type `name`, and write it back.
    fn round_trip(self, name: &str) -> String {
        let (read, write) = match self {
            Stack::Ours => (format!("{name}::from_json(input)"), "value.to_json()"),
            _ => (
                format!("serde_json::from_slice::<{name}>(input)"),
                "serde_json::to_string(&value)",
            ),
        };
        let validate = match self {
            Stack::SerdeBonGarde => "value.validate()?; ",
            _ => "",
        };
        format!("let value = {read}?; {validate}Ok({write}?)")
    }
}

/// A field's name and type, and its options for typed-struct and for garde.
const FIELDS: [[&str; 4]; 10] = [
    ["id", "u64", "min = 1", "range(min = 1)"],
    [
        "name",
        "String",
        "min_len = 1, max_len = 64",
        "length(chars, min = 1, max = 64)",
    ],
    ["note", "Option<String>", "", "skip"],
    ["age", "u8", "max = 150", "range(max = 150)"],
    ["active", "bool", "", "skip"],
    ["score", "f64", "", "skip"],
    ["tags", "Vec<String>", "max_len = 16", "length(max = 16)"],
    ["city", "String", "", "skip"],
    ["balance", "i64", "", "skip"],
    ["limit", "Option<u32>", "", "skip"],
];

/// Declares the struct `S{number}`. With `inner`, its last field is another of them.
///
/// Keys and field order differ between structs, so that the compiler cannot merge their code.
fn declaration(stack: Stack, number: usize, inner: Option<usize>) -> String {
    let mut source = format!("#[derive({})]\npub struct S{number} {{\n", stack.derives());
    let own = FIELDS.len() - usize::from(inner.is_some());
    for [name, ty, typed, garde] in FIELDS.iter().cycle().skip(number).take(own) {
        source += &match stack {
            Stack::Ours if !typed.is_empty() => format!("    #[typed({typed})]\n"),
            Stack::SerdeBonGarde => format!("    #[garde({garde})]\n"),
            _ => String::new(),
        };
        source += &format!("    pub {name}_{number}: {ty},\n");
    }
    if let Some(inner) = inner {
        source += &format!("    pub inner_{number}: S{inner},\n");
    }
    source + "}\n\n"
}

/// A `main` that reads and writes each of these structs.
fn round_trips(stack: Stack, numbers: impl Iterator<Item = usize>) -> String {
    let mut source = "type Outcome = Result<String, Box<dyn std::error::Error>>;\n\n".to_owned();
    let mut calls = String::new();
    for number in numbers {
        let body = stack.round_trip(&format!("S{number}"));
        source += &format!("fn s{number}(input: &[u8]) -> Outcome {{ {body} }}\n\n");
        calls += &format!("s{number}, ");
    }
    source
        + &format!(
            "fn main() {{
    let input = std::env::args().nth(1).unwrap_or_default();
    let round_trips: &[fn(&[u8]) -> Outcome] = &[{calls}];
    for round_trip in round_trips {{
        match round_trip(input.as_bytes()) {{
            Ok(text) => println!(\"{{text}}\"),
            Err(error) => println!(\"{{error}}\"),
        }}
    }}
}}
"
        )
}

/// A program that declares, reads and writes `count` structs of ten fields.
pub fn flat(stack: Stack, count: usize) -> Source {
    let structs: String = (0..count)
        .map(|own| declaration(stack, own, None))
        .collect();
    let main = round_trips(stack, 0..count);
    Source {
        program: format!("{}\n\n{structs}{main}", stack.imports()),
        ..Source::default()
    }
}

/// A library of as many structs, in chains of five, and a program that reads and writes each chain.
pub fn nested(stack: Stack, count: usize) -> Source {
    let inner = |number: usize| (number % 5 < 4).then_some(number + 1);
    let structs = (0..count).map(|own| declaration(stack, own, inner(own)));
    let (structs, imports) = (structs.collect::<String>(), stack.imports());
    let main = round_trips(stack, (0..count).step_by(5));
    Source {
        program: format!("#![allow(unused_imports)]\nuse subject::*;\n{imports}\n\n{main}"),
        library: Some(format!("{imports}\n\n{structs}")),
        ..Source::default()
    }
}

/// How our side of a program reads JSON.
#[derive(Clone, Copy, PartialEq)]
pub enum Reader {
    Deserialize,
    Own,
}

/// The types of `catalog`, moved to our derives by their import alone, and a program that uses them.
pub fn library(stack: Stack, reader: Reader) -> Source {
    let is_ours = stack == Stack::Ours;
    let home = if is_ours { "typed_struct" } else { "serde" };
    let types = include_str!("../workloads/src/catalog/types.rs");
    let read = if is_ours && reader == Reader::Own {
        "<subject::Catalog as typed_struct::TypedStruct>::from_json(&text)"
    } else {
        "serde_json::from_str::<subject::Catalog>(&text)"
    };
    Source {
        // Some of its impls are written by hand, so our side keeps serde's traits too.
        dependencies: if is_ours {
            format!("\n{INDEXMAP}\nserde = \"1\"\nserde_json = \"1\"")
        } else {
            INDEXMAP.into()
        },
        library: Some(format!(
            "use {home}::{{Deserialize, Serialize}};\n\n{types}"
        )),
        program: format!(
            "fn main() {{
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let catalog = {read}.unwrap();
    if std::env::args().nth(2).is_some() {{
        println!(\"{{}}\", serde_json::to_string(&catalog).unwrap());
    }}
}}
"
        ),
    }
}

/// A program with one struct of `count` required fields, and a call that builds it.
pub fn wide(count: usize) -> Source {
    let each = |line: fn(usize) -> String| (0..count).map(line).collect::<String>();
    let fields = each(|number| format!("    pub f{number}: u32,\n"));
    let setters = each(|number| format!("        .f{number}({number})\n"));
    let program = format!(
        "use typed_struct::prelude::*;

#[derive(TypedStruct)]
pub struct Wide {{
{fields}}}

fn main() {{
    let wide = Wide::builder()
{setters}        .build();
    println!(\"{{}}\", wide.is_ok());
}}
"
    );
    Source {
        program,
        ..Source::default()
    }
}
