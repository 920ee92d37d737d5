//! Counts instructions, when the driver runs this program under callgrind.

use std::fs;
use std::hint::black_box;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

static DUMPS: AtomicUsize = AtomicUsize::new(0);

/// The instructions of one call. Its profile is left in `folder`, under `name`.
pub fn instructions(folder: &Path, name: &str, work: &dyn Fn()) -> f64 {
    work();
    counted(work);
    let number = DUMPS.fetch_add(1, Ordering::Relaxed) + 1;
    let dump = folder.join(format!("dump.{number}"));
    let profile = fs::read_to_string(&dump).expect("callgrind's dump");
    // callgrind_annotate takes a call that began before the counting for the caller's own work.
    let mended = profile.replace("\ncalls=0 ", "\ncalls=1 ");
    fs::write(&dump, mended).expect("a writable folder");
    fs::rename(dump, folder.join(name.replace('/', "-"))).expect("a writable folder");
    let mut lines = profile.lines();
    let total = lines.find_map(|line| line.strip_prefix("totals: ")?.parse().ok());
    total.expect("a total in callgrind's dump")
}

/// The driver has callgrind count inside this function only, and write a dump when it returns.
#[inline(never)]
fn counted(work: &dyn Fn()) {
    work();
    // A tail call would leave the function before the work is done.
    black_box(());
}
