//! Finds a key among those of a wide struct or enum, in a hash table that is built at compile time.
//!
//! The table uses open addressing. A slot holds one more than the index of a key, or 0 if it is free.
//! The input cannot make a lookup slow, since it adds nothing to the table.

const fn hash(key: &str) -> usize {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let (mut bytes, mut hash) = (key.as_bytes(), key.len() as u64);
    let last = match (bytes.last_chunk(), bytes.first_chunk(), bytes.last_chunk()) {
        (Some(last), ..) => u64::from_le_bytes(*last),
        (_, Some(first), Some(last)) => {
            (u32::from_le_bytes(*first) as u64) << 32 | u32::from_le_bytes(*last) as u64
        }
        _ if bytes.is_empty() => 0,
        _ => {
            let (middle, end) = (bytes[bytes.len() / 2], bytes[bytes.len() - 1]);
            u32::from_le_bytes([0, bytes[0], middle, end]) as u64
        }
    };
    while let Some((word, rest @ [_, ..])) = bytes.split_first_chunk() {
        hash = (hash ^ u64::from_le_bytes(*word))
            .wrapping_mul(ODD)
            .rotate_left(26);
        bytes = rest;
    }
    hash = (hash ^ last).wrapping_mul(ODD);
    ((hash ^ hash >> 32).wrapping_mul(ODD) >> 40) as usize
}

/// The table for `keys`. `SLOTS` is a power of two, and more than the number of keys.
#[must_use]
pub const fn key_index<const SLOTS: usize>(keys: &[&str]) -> [u16; SLOTS] {
    let (mut slots, mut key) = ([0; SLOTS], 0);
    while key < keys.len() {
        let mut slot = hash(keys[key]);
        while slots[slot % SLOTS] != 0 {
            slot += 1;
        }
        key += 1;
        slots[slot % SLOTS] = key as u16;
    }
    slots
}

/// The index of the first key that may equal `key` and passes `is_match`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find(
    slots: &[u16],
    key: &str,
    mut is_match: impl FnMut(usize) -> bool,
) -> Option<usize> {
    let mut slot = hash(key);
    loop {
        let candidate = usize::from(slots[slot & (slots.len() - 1)]).checked_sub(1)?;
        if is_match(candidate) {
            return Some(candidate);
        }
        slot += 1;
    }
}

/// Tells at once of most keys that they are not in a set. It has a bit for each length and first byte.
#[derive(Clone, Copy)]
pub(crate) struct KeyFilter(u64);

impl KeyFilter {
    pub(crate) const NONE: KeyFilter = KeyFilter(0);

    #[inline(always)]
    const fn bit(key: &str) -> u64 {
        match key.as_bytes() {
            [first, ..] => 1 << ((*first as usize + 7 * key.len()) % 64),
            [] => 1,
        }
    }

    pub(crate) const fn with(mut self, mut keys: &[&str]) -> KeyFilter {
        while let [key, rest @ ..] = keys {
            (self.0, keys) = (self.0 | KeyFilter::bit(key), rest);
        }
        self
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn may_have(self, key: &str) -> bool {
        self.0 & KeyFilter::bit(key) != 0
    }
}

/// Compares two keys. For the usual lengths, two words that overlap do it without a call.
#[inline(always)]
pub(crate) fn same_key(a: &str, b: &str) -> bool {
    same_bytes(a.as_bytes(), b.as_bytes())
}

/// See [`same_key`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    #[inline(always)]
    fn ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<N>() == b.first_chunk() && a.last_chunk::<N>() == b.last_chunk()
    }
    let len = a.len();
    if len != b.len() {
        false
    } else if len < 8 {
        match len {
            4.. => ends::<4>(a, b),
            2.. => ends::<2>(a, b),
            _ => a.first() == b.first(),
        }
    } else if len <= 16 {
        ends::<8>(a, b)
    } else if len <= 32 {
        ends::<16>(a, b)
    } else {
        a == b
    }
}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::string::String;
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn a_lookup_among_many_similar_keys_compares_few() {
        let name = |number| format!("a_long_prefix_{number:03}_and_a_long_suffix");
        let owned: Vec<String> = (0..250).map(name).collect();
        let keys: Vec<&str> = owned.iter().map(String::as_str).collect();
        let (index, mut compared) = (key_index::<1024>(&keys), 0);
        for (at, key) in keys.iter().enumerate() {
            let found = find(&index, key, |other| {
                compared += 1;
                keys[other] == *key
            });
            assert_eq!(found, Some(at));
        }
        assert!(compared < 2 * keys.len(), "{compared}");
        assert_eq!(find(&index, "other", |at| keys[at] == "other"), None);
    }

    #[test]
    fn keys_of_any_length_differ_by_any_one_byte() {
        for len in 0..40 {
            let key = "k".repeat(len);
            assert!(same_key(&key, &key.clone()));
            assert!(!same_key(&key, &"k".repeat(len + 1)));
            for at in 0..len {
                let mut other = key.clone();
                other.replace_range(at..=at, "x");
                assert!(!same_key(&key, &other), "{other}");
            }
        }
    }
}
