//! Guesses which field's key comes next.
//!
//! That is mostly the next field of the declaration. But a writer that sorts its keys, or leaves some out,
//! does so for each value. So with `std`, each thread remembers which field came last time. Structs may share
//! a place in that memory: a guess is always compared with the input, so a wrong one only costs time.

use crate::check::table::Table;

/// The guesses for one struct. `next` is always the field after the one that was just read.
#[derive(Clone, Copy)]
pub(super) struct KeyOrder {
    #[cfg(feature = "std")]
    start: usize,
}

#[cfg(feature = "std")]
const PLACES: usize = 1 << 11;

#[cfg(feature = "std")]
std::thread_local! {
    /// The XOR of `next` and the field that came instead.
    static JUMPS: [core::cell::Cell<u8>; PLACES] = const { [const { core::cell::Cell::new(0) }; PLACES] };
}

#[cfg(feature = "std")]
impl KeyOrder {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of(table: &'static Table) -> KeyOrder {
        let address = core::ptr::from_ref(table).addr() as u32;
        let start = (address.wrapping_mul(0x9e37_79b9) >> 21) as usize;
        KeyOrder { start }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn guess(self, next: usize) -> usize {
        next ^ usize::from(JUMPS.with(|jumps| jumps[(self.start + next) % PLACES].get()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn learn(self, next: usize, field: usize) {
        JUMPS.with(|jumps| jumps[(self.start + next) % PLACES].set((next ^ field) as u8));
    }
}

#[cfg(not(feature = "std"))]
impl KeyOrder {
    pub(super) fn of(_: &'static Table) -> KeyOrder {
        KeyOrder {}
    }

    pub(super) fn guess(self, next: usize) -> usize {
        next
    }

    pub(super) fn learn(self, _next: usize, _field: usize) {}
}
