//! Runs public schemas, samples and the official JSON Schema tests through generated code, and
//! compiles the modules for public OpenAPI documents.
//!
//! `TYPED_STRUCT_DATA=<folder> cargo run -p typed-struct-gen --example conformance`
//!
//! It prints the counts and each failure. It exits with 1 if a failure was not reported when
//! generating, or if a count is below its target.

mod cases;
#[path = "../../tests/it/damage.rs"]
mod damage;
#[path = "../../tests/it/declared.rs"]
mod declared;
mod openapi;
#[path = "../../tests/it/program.rs"]
mod program;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::ExitCode;

use cases::{Case, Document, Expected, Row};
use program::{Outcome, Program, same_json};

/// Percentages that must hold.
const SUITE_TARGET: usize = 95;
const CONCRETE_TARGET: usize = 90;

#[derive(Default)]
struct Count {
    passed: usize,
    total: usize,
    /// Failures that no warning or error announced.
    silent: usize,
}

fn main() -> ExitCode {
    let Some(data) = std::env::var_os("TYPED_STRUCT_DATA") else {
        eprintln!(
            "set TYPED_STRUCT_DATA to the folder of test data; docs/generator.md has its layout"
        );
        return ExitCode::from(2);
    };
    let cases = cases::load(Path::new(&data));
    let generated: Vec<_> = cases
        .iter()
        .filter_map(|case| Some((case, case.module.as_ref().ok()?)))
        .collect();
    let program = Program::build(
        "conformance-run",
        &generated
            .iter()
            .map(|(_, module)| module.code())
            .collect::<Vec<_>>(),
    );
    let jobs = generated.iter().enumerate().flat_map(|(index, (case, _))| {
        case.documents
            .iter()
            .map(move |document| (index, &*document.text))
    });
    let mut outcomes = program.run(jobs).into_iter();

    let apis = openapi::load();
    let modules = (apis.iter()).filter_map(|case| Some(case.module.as_ref().ok()?.code()));
    Program::check("conformance-openapi", &modules.collect::<Vec<_>>());

    let mut counts: BTreeMap<Row, Count> = BTreeMap::new();
    for case in cases.iter().chain(&apis) {
        let mut record = |row, what: &str, verdict: Result<(), String>| {
            let count = counts.entry(row).or_default();
            count.total += 1;
            let Err(cause) = verdict else {
                return count.passed += 1;
            };
            let reported = row.may_be_reported()
                && !case
                    .module
                    .as_ref()
                    .is_ok_and(|module| module.warnings().is_empty());
            count.silent += usize::from(!reported);
            let cause: String = cause.replace('\n', "; ").chars().take(300).collect();
            println!(
                "{} {}: {what}: {cause}",
                if reported { "reported" } else { "FAILED" },
                case.name
            );
        };
        if let Some(row) = case.row {
            record(
                row,
                "generating",
                case.module.as_ref().map(drop).map_err(ToString::to_string),
            );
        }
        for document in &case.documents {
            let verdict = match &case.module {
                Ok(_) => judge(case, document, outcomes.next().unwrap()),
                Err(error) => Err(error.to_string()),
            };
            record(document.row, &document.name, verdict);
        }
    }
    let real: Vec<_> = (cases.iter().filter(|case| case.row == Some(Row::Schemas)))
        .filter_map(|case| Some(case.module.as_ref().ok()?.code()))
        .collect();
    let fields = real
        .iter()
        .flat_map(|code| code.lines())
        .filter(|line| line.starts_with("    pub "));
    counts.insert(Row::ConcreteFields, without("serde_json::Value", fields));
    counts.insert(
        Row::NoSchemaRule,
        without("SchemaRule", real.iter().copied()),
    );
    report(&counts)
}

fn judge(case: &Case, document: &Document, outcome: Outcome) -> Result<(), String> {
    let parse = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    match (document.expected, outcome) {
        (Expected::Refused, Ok(_)) => Err("is accepted".into()),
        (Expected::Refused, Err(_)) => Ok(()),
        (_, Err(errors)) => Err(format!("is refused: {errors}")),
        (Expected::Equal, Ok(written)) if same_json(&parse(&written), &parse(&document.text)) => {
            Ok(())
        }
        (Expected::Equal, Ok(_)) => Err("is written back changed".into()),
        (Expected::KeepsDeclaredKeys, Ok(written)) => {
            let validator = case.validator.as_ref().ok_or("has no validator")?;
            declared::lost_key(validator, &parse(&document.text), &parse(&written))
                .map_or(Ok(()), |pointer| Err(format!("loses the key {pointer}")))
        }
        (Expected::Valid, Ok(written)) => match &case.validator {
            Some(validator) => validator
                .validate(&parse(&written))
                .map_err(|error| format!("is written back invalid: {error}")),
            None => Err("has no validator to judge what was written".into()),
        },
    }
}

/// Counts the `texts` that do not mention `word`.
fn without<'a>(word: &str, texts: impl Iterator<Item = &'a str> + Clone) -> Count {
    Count {
        passed: texts.clone().filter(|text| !text.contains(word)).count(),
        total: texts.count(),
        silent: 0,
    }
}

fn report(counts: &BTreeMap<Row, Count>) -> ExitCode {
    let mut holds = true;
    println!();
    for (
        row,
        Count {
            passed,
            total,
            silent,
        },
    ) in counts
    {
        let target = match row {
            Row::Suite => SUITE_TARGET,
            Row::ConcreteFields => CONCRETE_TARGET,
            _ => 0,
        };
        let meets = *silent == 0 && passed * 100 >= total * target;
        holds &= meets;
        println!(
            "{passed:>6} of {total:<6} {}{}",
            row.title(),
            if meets { "" } else { "  <- FAILS" }
        );
    }
    if holds {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
