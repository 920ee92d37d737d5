//! Times contenders against each other on a machine that may be busy.

use cpu_time::ProcessTime;

const ROUNDS: usize = 101;

/// Seconds of CPU in a batch of calls: long enough for the clock, short enough to be undisturbed.
const BATCH: f64 = 0.002;

/// The seconds that one call of each takes. The first is ours.
///
/// They take turns, so that a busy spell slows them all, and the round with the median ratio counts.
pub fn times(contenders: &[&dyn Fn()]) -> Vec<f64> {
    let batches: Vec<_> = contenders.iter().map(|work| (*work, calls(work))).collect();
    let time = |&(work, calls): &(&dyn Fn(), u32)| seconds(work, calls) / f64::from(calls);
    let round = |_| batches.iter().map(time).collect();
    let mut rounds: Vec<Vec<f64>> = (0..ROUNDS).map(round).collect();
    let ratio = |times: &[f64]| times[0] / times[1..].iter().copied().fold(f64::INFINITY, f64::min);
    rounds.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));
    rounds.swap_remove(ROUNDS / 2)
}

/// How many calls fill a batch.
fn calls(work: &dyn Fn()) -> u32 {
    let mut calls = 1;
    while seconds(work, calls) < BATCH {
        calls *= 2;
    }
    calls
}

fn seconds(work: &dyn Fn(), calls: u32) -> f64 {
    let start = ProcessTime::now();
    (0..calls).for_each(|_| work());
    start.elapsed().as_secs_f64()
}
