//! Measures one row, by the clock or in instructions.

mod callgrind;
mod clock;

use std::fmt::Debug;
use std::hint::black_box;
use std::{env, iter};

use benchmarks::{PROFILES_VARIABLE, Selection, Unit, print_row};
use serde::{Serialize, de::DeserializeOwned};
use typed_struct::{DecodeOwned, TypedStruct};

/// The work of calling `step` on every input.
pub fn over<I, T, E: Debug>(inputs: &[I], step: impl Fn(&I) -> Result<T, E>) -> impl Fn() {
    move || {
        for input in inputs {
            black_box(&step(black_box(input)).expect("valid input"));
        }
    }
}

/// The text with no more than nine digits after each point.
fn rounded(json: &str) -> String {
    let cut = |piece: &str| match piece.parse::<f64>() {
        Ok(number) if piece.contains('.') => format!("{number:.9}"),
        _ => piece.to_owned(),
    };
    json.split([',', '[', ']']).map(cut).collect()
}

/// Reads the input as both types, which must then write the same text.
pub fn read_both<O, P>(input: &[u8]) -> (O, P)
where
    O: DecodeOwned + Serialize,
    P: DeserializeOwned + Serialize,
{
    let ours = O::from_json(input).expect("valid input");
    let peer = serde_json::from_slice(input).expect("valid input");
    // serde_json's parser may be off in a float's last digit, so ours reads the peer's text too.
    let written = serde_json::to_string(&peer).expect("valid input");
    let again = O::from_json(&written).expect("valid input");
    assert!(again.to_json().as_ref() == Ok(&written));
    assert!(
        ours.to_json()
            .is_ok_and(|own| rounded(&own) == rounded(&written))
    );
    (ours, peer)
}

/// Prints the row `name`, if it is wanted: ours against the fastest of the named peers.
pub fn race(selection: &Selection, name: &str, ours: &dyn Fn(), peers: &[(&str, &dyn Fn())]) {
    if !selection.wants(name) {
        return;
    }
    let others = peers.iter().map(|(_, work)| *work);
    let contenders: Vec<_> = iter::once(ours).chain(others).collect();
    let (unit, amounts) = match env::var_os(PROFILES_VARIABLE) {
        None => (Unit::Seconds, clock::times(&contenders)),
        Some(folder) => {
            let counts = contenders.iter().enumerate().map(|(number, work)| {
                callgrind::instructions(folder.as_ref(), &format!("{name}.{number}"), work)
            });
            (Unit::Count, counts.collect())
        }
    };
    let peers = peers.iter().zip(&amounts[1..]);
    if let Some(((peer, _), &theirs)) = peers.min_by(|a, b| a.1.total_cmp(b.1)) {
        print_row(name, peer, unit, [amounts[0], theirs]);
    }
}
