//! Random inputs, compiled and run. `TYPED_STRUCT_SEED` picks other ones.

use std::env;

use serde_json::Value;

use crate::damage::damaged_copies;
use crate::declared::lost_key;
use crate::program::{Program, same_json};
use crate::random::Random;
use crate::{samples, schemas};

const SCHEMAS: usize = 110;
const SAMPLE_SETS: usize = 30;
/// For each schema: valid documents, invalid ones, and damaged copies of the valid ones.
const DOCUMENTS: usize = 40;

fn is_lossless(index: usize) -> bool {
    index % 4 == 3
}

fn random() -> Random {
    let seed = env::var("TYPED_STRUCT_SEED").map_or(1, |seed| seed.parse().unwrap());
    Random(fastrand::Rng::with_seed(seed))
}

/// Gives `is_right` the index of each module, each of its documents, and what was written back.
/// Shows the first wrong one for each module.
fn run(
    name: &str,
    cases: &[(String, Vec<Value>)],
    is_right: impl Fn(usize, &Value, Option<Value>) -> bool,
) {
    let codes: Vec<_> = cases.iter().map(|(code, _)| code.as_str()).collect();
    let jobs: Vec<_> = (cases.iter().enumerate())
        .flat_map(|(index, (_, all))| all.iter().map(move |one| (index, one, one.to_string())))
        .collect();
    let outcomes =
        Program::build(name, &codes).run(jobs.iter().map(|(index, _, text)| (*index, &**text)));
    let mut wrong: Vec<_> = (jobs.iter().zip(outcomes))
        .filter(|((index, document, _), outcome)| {
            let written = outcome.as_ref().ok().map(|text| text.parse().unwrap());
            !is_right(*index, document, written)
        })
        .collect();
    wrong.dedup_by_key(|((index, ..), _)| *index);
    for ((index, _, text), outcome) in &wrong {
        println!("{}\n{text} gave {outcome:?}\n", codes[*index]);
    }
    assert_eq!(wrong.len(), 0);
}

#[test]
fn generated_types_and_a_validator_agree_on_random_schemas() {
    let mut random = random();
    let pool: Vec<_> = (0..3000).map(|_| random.document(3)).collect();
    let (mut cases, mut validators) = (Vec::new(), Vec::new());
    for index in 0..SCHEMAS {
        let schema = random.schema();
        let validator = jsonschema::options()
            .should_validate_formats(true)
            .offline()
            .build(&schema)
            .unwrap();
        let judged = |verdict| {
            let matching = pool
                .iter()
                .filter(|document| validator.is_valid(document) == verdict);
            matching.take(DOCUMENTS).cloned().collect::<Vec<_>>()
        };
        let valid = judged(true);
        let damaged = damaged_copies(&valid, DOCUMENTS)
            .into_iter()
            .map(|(_, copy)| copy)
            .collect();
        let module = schemas(&schema)
            .lossless(is_lossless(index))
            .generate()
            .unwrap_or_else(|error| panic!("{schema}: {error}"));
        cases.push((
            format!("// {schema}\n{}", module.code()),
            [valid, judged(false), damaged].concat(),
        ));
        validators.push(validator);
    }
    run("random-schemas", &cases, |index, document, written| {
        let validator = &validators[index];
        validator.is_valid(document) == written.is_some()
            && written.is_none_or(|written| {
                validator.is_valid(&written)
                    && lost_key(validator, document, &written).is_none()
                    && (!is_lossless(index) || same_json(document, &written))
            })
    });
}

#[test]
fn random_samples_write_back_equal() {
    let mut random = random();
    let set = |index: usize| {
        let documents: Vec<_> = (0..=index % 8).map(|_| random.document(5)).collect();
        let lines: Vec<_> = documents.iter().map(Value::to_string).collect();
        let module = samples(lines.join("\n"))
            .lossless(is_lossless(index))
            .generate()
            .unwrap();
        (module.code().to_owned(), documents)
    };
    let cases: Vec<_> = (0..SAMPLE_SETS).map(set).collect();
    run("random-samples", &cases, |_, document, written| {
        written.is_some_and(|written| same_json(document, &written))
    });
}
