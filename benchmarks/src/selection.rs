//! The groups of rows, and those that the command line asks for.

use std::cell::Cell;

/// The program that measures a row.
#[derive(Clone, Copy, PartialEq)]
pub enum Program {
    /// This one, which runs cargo on generated crates.
    Compile,
    /// `time`, with the system's allocator.
    Time,
    /// `simd`, built for the default processor.
    Simd,
    /// `simd`, built for this machine's processor.
    Native,
    /// `memory`, with an allocator that counts.
    Memory,
}

/// Rows that measure the same thing. A row is named `group` or `group/case`.
pub struct Group {
    pub name: &'static str,
    pub program: Program,
    /// The highest ratio that meets the target, unless the row is among [`TARGETS`].
    pub target: f64,
    pub about: &'static str,
}

macro_rules! groups {
    ($($name:literal $program:ident $target:literal $about:literal)*) => {
        pub const GROUPS: &[Group] = &[$(Group {
            name: $name,
            program: Program::$program,
            target: $target,
            about: $about,
        }),*];
    };
}

groups! {
    "check" Compile 0.85 "cargo check of 100 structs of 10 fields, flat and nested, and of a library's types"
    "debug" Compile 0.85 "their debug build, with a program that reads and writes them as JSON"
    "release" Compile 0.85 "their release build"
    "unoptimized" Compile 2.0 "reading the library's types in a debug build"
    "size" Compile 0.9 "the release binary of the flat structs, stripped"
    "cold" Compile 0.7 "a debug build of one struct and all its dependencies"
    "wide" Compile 10.0 "cargo check of 256 required fields and a builder call, against 32"
    "from_json" Time 0.6 "from_json from bytes with rules, against serde_json without"
    "deserialize" Time 1.05 "Deserialize from JSON, against serde's derive and then garde"
    "postcard" Time 1.05 "Deserialize from postcard, against serde's derive and then garde"
    "to_json" Time 1.05 "to_json, against serde_json::to_string"
    "faults" Time 0.6 "a document with 10 faults, against eserde"
    "flatten" Time 0.6 "reading flattened structs"
    "tagged" Time 0.6 "reading internally tagged enums"
    "untagged" Time 0.8 "reading untagged enums"
    "simd" Simd 0.99 "from_json, against the faster of sonic-rs and simd-json"
    "native" Native 0.99 "the same, with all three built under target-cpu=native"
    "validate" Time 1.0 "validate, against the faster of garde and validator"
    "builder" Time 1.1 "a builder with rules, against a literal and against bon, with checks by hand"
    "time_x10" Time 11.0 "time at ten times the input"
    "allocations" Memory 1.0 "allocations while reading valid input"
    "peak" Memory 1.0 "peak memory while reading valid input"
    "peak_x10" Memory 11.0 "peak memory at ten times the input"
}

/// The rows whose target is not that of their group.
const TARGETS: &[(&str, f64)] = &[
    ("check/library", 1.0),
    ("debug/library", 1.0),
    ("release/library", 1.0),
    ("from_json/twitter_sorted", 0.7),
    ("from_json/twitter_8_keys", 0.7),
    ("from_json/rows", 0.7),
    ("from_json/canada", 1.0),
    ("from_json/foreign_rows", 1.0),
    ("from_json/library", 1.0),
    ("deserialize/library", 1.1),
    ("tagged/tag_last", 0.8),
];

/// The highest ratio that meets the row's target.
pub(crate) fn target_of(row: &str) -> Option<f64> {
    let own = TARGETS.iter().find(|(name, _)| *name == row);
    own.map(|(_, target)| *target)
        .or(group_of(row).map(|group| group.target))
}

fn group_of(row: &str) -> Option<&'static Group> {
    let name = row.split_once('/').map_or(row, |(group, _)| group);
    GROUPS.iter().find(|group| group.name == name)
}

/// The names of the wanted groups and rows, each with whether a row has matched it. None means all.
pub struct Selection(Vec<(String, Cell<bool>)>);

impl Selection {
    /// Fails on a name whose group does not exist.
    pub fn of(names: impl IntoIterator<Item = String>) -> Result<Self, String> {
        let names = names.into_iter().map(|name| match group_of(&name) {
            Some(_) => Ok((name, Cell::new(false))),
            None => Err(format!("no row is called `{name}`; --help lists them")),
        });
        names.collect::<Result<_, _>>().map(Selection)
    }

    pub fn wants(&self, row: &str) -> bool {
        let group = group_of(row).map(|group| group.name);
        let mut wanted = self.0.is_empty();
        for (name, matched) in &self.0 {
            if name == row || Some(name.as_str()) == group {
                matched.set(true);
                wanted = true;
            }
        }
        wanted
    }

    /// The arguments to run `program` with, if any of its rows is wanted.
    pub fn arguments(&self, program: Program) -> Option<Vec<&str>> {
        let own: Vec<&str> = (self.0.iter().map(|(name, _)| name.as_str()))
            .filter(|name| group_of(name).is_some_and(|group| group.program == program))
            .collect();
        (self.0.is_empty() || !own.is_empty()).then_some(own)
    }

    /// Fails on a name that was meant for `program` and matched none of its rows.
    pub fn finish(&self, program: Program) -> Result<(), String> {
        let own = self.arguments(program).unwrap_or_default();
        let mut names = self.0.iter();
        match names.find(|(name, matched)| !matched.get() && own.contains(&name.as_str())) {
            Some((name, _)) => Err(format!("no row is called `{name}`")),
            None => Ok(()),
        }
    }
}
