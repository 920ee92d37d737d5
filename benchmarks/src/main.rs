//! Prints the table: `cargo run --manifest-path benchmarks/Cargo.toml -- [ROW]..`

mod compile;
mod project;
mod sources;
mod workloads;

use std::error::Error;
use std::process::{Command, ExitCode};

use benchmarks::{GROUPS, HEADER, Program, Selection};

const USAGE: &str = "\
Usage: cargo run --manifest-path benchmarks/Cargo.toml -- [--instructions] [ROW]..

Measures typed-struct beside its peers. A ROW is a group, or one case of it, such as from_json/rows.
With none, all are measured. The cases twitter, citm_catalog and canada read those JSON files from
the folder $TYPED_STRUCT_DATA/bench.

With --instructions, the run-time rows count instructions under valgrind's callgrind, and leave
their profiles in benchmarks/target/profiles.
";

fn main() -> ExitCode {
    if std::env::args().any(|argument| argument == "--help" || argument == "-h") {
        println!("{USAGE}");
        for group in GROUPS {
            println!("  {:12} {}", group.name, group.about);
        }
        return ExitCode::SUCCESS;
    }
    match measure() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn measure() -> Result<(), Box<dyn Error>> {
    let arguments = std::env::args().skip(1);
    let (flags, rows): (Vec<_>, Vec<_>) = arguments.partition(|word| word == "--instructions");
    let selection = Selection::of(rows)?;
    println!("{HEADER}");
    for (program, name) in [
        (Program::Time, "time"),
        (Program::Simd, "simd"),
        (Program::Native, "simd"),
    ] {
        let Some(rows) = selection.arguments(program) else {
            continue;
        };
        let built = workloads::build(name, program == Program::Native)?;
        let command = if flags.is_empty() {
            Command::new(built)
        } else {
            workloads::under_callgrind(&built)?
        };
        workloads::run(command, &rows)?;
    }
    if let Some(rows) = selection.arguments(Program::Memory) {
        workloads::run(Command::new(workloads::build("memory", false)?), &rows)?;
    }
    compile::measure(&selection)?;
    Ok(selection.finish(Program::Compile)?)
}
