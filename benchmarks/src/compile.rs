//! The rows about compile time and binary size.

use std::io;

use benchmarks::{Selection, Unit, print_row};

use crate::project::{Project, Source};
use crate::sources::{self, Reader, Stack};

const RELEASE: &[&str] = &["build", "--release"];
const SERDE: &str = "serde's derive";

/// Ours, then the peer.
type Pair = [Project; 2];

pub fn measure(selection: &Selection) -> io::Result<()> {
    let builds: [(_, &[_], _); 3] = [
        ("check", &["check"], 4),
        ("debug", &["build"], 3),
        ("release", RELEASE, 2),
    ];
    let many = || pair("flat", Stack::Serde, |stack| sources::flat(stack, 100));
    let library = |name, read| pair(name, Stack::Serde, |stack| sources::library(stack, read));
    for (group, arguments, rounds) in builds {
        for case in ["flat", "nested", "library"] {
            let name = &format!("{group}/{case}");
            if selection.wants(name) {
                let projects = match case {
                    "flat" => many()?,
                    "nested" => pair(case, Stack::Serde, |stack| sources::nested(stack, 100))?,
                    _ => library(case, Reader::Deserialize)?,
                };
                let seconds = rebuilds(&projects, arguments, rounds)?;
                print_row(name, SERDE, Unit::Seconds, seconds);
            }
        }
    }
    for (case, read) in [
        ("deserialize", Reader::Deserialize),
        ("from_json", Reader::Own),
    ] {
        let name = &format!("unoptimized/{case}");
        if selection.wants(name) {
            let (projects, input) = (library(case, read)?, benchmarks::catalog_json(400));
            least(&projects, 1, |project| project.run(&["build"]))?;
            let seconds = least(&projects, 5, |project| project.execute(&input))?;
            print_row(name, SERDE, Unit::Seconds, seconds);
        }
    }
    if selection.wants("size") {
        let bytes = least(&many()?, 1, |project| {
            project.run(RELEASE)?;
            project.release_size()
        })?;
        print_row("size", SERDE, Unit::Bytes, bytes);
    }
    if selection.wants("cold") {
        let projects = pair("one", Stack::SerdeBonGarde, |stack| sources::flat(stack, 1))?;
        let seconds = least(&projects, 2, Project::build_cold)?;
        print_row("cold", "serde + bon + garde", Unit::Seconds, seconds);
    }
    if selection.wants("wide") {
        let wide = |fields| {
            let (name, source) = (format!("wide-{fields}"), sources::wide(fields));
            Project::create(&name, &Stack::Ours.dependencies(), source)
        };
        let seconds = rebuilds(&[wide(256)?, wide(32)?], &["check"], 5)?;
        print_row("wide", "ours, 32 fields", Unit::Seconds, seconds);
    }
    Ok(())
}

fn pair(name: &str, peer: Stack, source: impl Fn(Stack) -> Source) -> io::Result<Pair> {
    let create = |side, stack: Stack| {
        let source = source(stack);
        let dependencies = stack.dependencies() + &source.dependencies;
        Project::create(&format!("{name}-{side}"), &dependencies, source)
    };
    Ok([create("ours", Stack::Ours)?, create("peer", peer)?])
}

fn rebuilds(projects: &Pair, arguments: &[&str], rounds: usize) -> io::Result<[f64; 2]> {
    // The first build also compiles the dependencies.
    least(projects, 1, |project| project.run(arguments))?;
    least(projects, rounds, |project| project.rebuild(arguments))
}

/// The least amount of each. They take turns, so that a busy spell slows both.
fn least(
    projects: &Pair,
    rounds: usize,
    amount: impl Fn(&Project) -> io::Result<f64>,
) -> io::Result<[f64; 2]> {
    let mut least = [f64::INFINITY; 2];
    for _ in 0..rounds {
        for (least, project) in least.iter_mut().zip(projects) {
            *least = least.min(amount(project)?);
        }
    }
    Ok(least)
}
