//! The rows against the two parsers that use SIMD instructions.

use std::cell::RefCell;

use benchmarks::{Program, Selection};
use serde::{Serialize, de::DeserializeOwned};
use typed_struct::{DecodeOwned, TypedStruct};
use workloads::cases::{self, Measure};
use workloads::race::{over, race};

/// The driver builds this program twice, and sets the variable for the build under `target-cpu=native`.
const ROWS: (&str, Program) = match option_env!("BENCHMARKS_NATIVE") {
    Some(_) => ("native", Program::Native),
    None => ("simd", Program::Simd),
};

fn main() -> Result<(), String> {
    let selection = &Selection::of(std::env::args().skip(1))?;
    cases::each::<Simd>(selection)?;
    selection.finish(ROWS.1)
}

struct Simd;

impl Measure for Simd {
    const GROUPS: &[&str] = &[ROWS.0];

    fn read<O, P>(selection: &Selection, case: &str, inputs: &[Vec<u8>])
    where
        O: DecodeOwned + DeserializeOwned + Serialize,
        P: DeserializeOwned + Serialize,
    {
        // simd-json changes its input, so it gets a copy. That and its own buffers are used again.
        let kept = RefCell::new((Vec::new(), simd_json::Buffers::default()));
        let simd_json = over(inputs, |input| {
            let (copy, buffers) = &mut *kept.borrow_mut();
            copy.clone_from(input);
            simd_json::serde::from_slice_with_buffers::<P>(copy, buffers)
        });
        let sonic = over(inputs, |input| sonic_rs::from_slice::<P>(input));
        race(
            selection,
            &format!("{}/{case}", ROWS.0),
            &over(inputs, |input| O::from_json(input.as_slice())),
            &[("sonic-rs", &sonic), ("simd-json", &simd_json)],
        );
    }
}
