//! The rows about memory. A program of its own, because its allocator would distort timings.

use std::hint::black_box;

use allocation_counter::measure;
use benchmarks::{Program, Selection, Unit, print_row};
use serde::{Serialize, de::DeserializeOwned};
use typed_struct::DecodeOwned;
use typed_struct::prelude::*;
use workloads::cases::{self, Measure};
use workloads::growth;

fn main() -> Result<(), String> {
    let selection = Selection::of(std::env::args().skip(1))?;
    cases::each::<Memory>(&selection)?;
    for (case, prepare) in growth::CASES {
        let name = &format!("peak_x10/{case}");
        if selection.wants(name) {
            let amounts = growth::sides(prepare)
                .map(|side| side.iter().map(|work| measure(work).bytes_max as f64).sum());
            print_row(name, "ours, a tenth the input", Unit::Bytes, amounts);
        }
    }
    selection.finish(Program::Memory)
}

struct Memory;

impl Measure for Memory {
    const GROUPS: &[&str] = &["allocations", "peak"];

    fn read<O, P>(selection: &Selection, case: &str, inputs: &[Vec<u8>])
    where
        O: DecodeOwned + DeserializeOwned + Serialize,
        P: DeserializeOwned,
    {
        let readers: [fn(&[u8]); 2] = [
            |input| drop(black_box(O::from_json(input).expect("valid input"))),
            |input| {
                drop(black_box(
                    serde_json::from_slice::<P>(input).expect("valid input"),
                ))
            },
        ];
        let used = readers.map(|read| measure(|| inputs.iter().for_each(|input| read(input))));
        for (group, unit, amounts) in [
            (
                "allocations",
                Unit::Count,
                used.map(|used| used.count_total as f64),
            ),
            ("peak", Unit::Bytes, used.map(|used| used.bytes_max as f64)),
        ] {
            let (name, peer) = (&format!("{group}/{case}"), "serde's derive");
            if selection.wants(name) {
                print_row(name, peer, unit, amounts);
            }
        }
    }
}
