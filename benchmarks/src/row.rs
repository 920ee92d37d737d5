//! One line of the table, in Markdown.

use crate::selection::target_of;

pub const HEADER: &str = "\
| row                          | peer                     |       ours |     peer's |  ratio | target |        |
|------------------------------|--------------------------|-----------:|-----------:|-------:|-------:|--------|";

#[derive(Clone, Copy)]
pub enum Unit {
    Seconds,
    Bytes,
    Count,
}

impl Unit {
    fn show(self, amount: f64) -> String {
        let scales: &[(f64, &str)] = match self {
            Unit::Seconds => &[(1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")],
            Unit::Bytes => &[(1e6, "MB"), (1e3, "kB")],
            Unit::Count => &[],
        };
        match scales.iter().find(|(scale, _)| amount >= *scale) {
            Some((scale, name)) => format!("{:.2} {name}", amount / scale),
            None => format!("{amount}"),
        }
    }
}

/// Prints a row. The amounts are ours, then the peer's.
pub fn print_row(name: &str, peer: &str, unit: Unit, amounts: [f64; 2]) {
    let target = target_of(name).expect("a row of a known group");
    // The verdict is on the ratio as it is shown.
    let ratio = (amounts[0] / amounts[1] * 100.0).round() / 100.0;
    let verdict = if ratio <= target { "met" } else { "missed" };
    let [ours, theirs] = amounts.map(|amount| unit.show(amount));
    print!("| {name:28} | {peer:24} | {ours:>10} | {theirs:>10} ");
    println!("| {ratio:5.2}x | {target:5.2}x | {verdict:6} |");
}

/// Prints a row that could not be measured.
pub fn print_left_out(name: &str, reason: &str) {
    println!("| {name:28} | left out: {reason} | | | | | |");
}
