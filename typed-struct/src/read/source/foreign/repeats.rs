//! Finds a key that comes twice in a map that foreign code reads, which would keep only one of the values.

use alloc::vec::Vec;

use crate::check::key_index::same_key;
use crate::read::protocol::node::Node;

/// How many keys a map may have before they need an allocation.
const FEW: usize = 8;

/// The keys of one map so far.
#[derive(Default)]
pub(super) struct SeenKeys<'de> {
    few: [&'de str; FEW],
    count: usize,
    others: Vec<Node<'de>>,
}

impl<'de> SeenKeys<'de> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add(&mut self, key: &Node<'de>) {
        match key {
            Node::BorrowedText(text) if self.count < FEW => {
                self.few[self.count] = text;
                self.count += 1;
            }
            _ => self.add_other(key),
        }
    }

    fn add_other(&mut self, key: &Node<'de>) {
        if key.text().is_some() {
            self.others.push(key.clone());
        }
    }

    /// A key that was added more than once.
    #[inline]
    pub(super) fn repeated(&self) -> Option<&str> {
        if !self.others.is_empty() {
            return self.repeated_among_many();
        }
        let mut earlier = &self.few[..self.count];
        while let [rest @ .., last] = earlier {
            if rest.iter().any(|key| same_key(key, last)) {
                return Some(last);
            }
            earlier = rest;
        }
        None
    }

    #[inline(never)]
    fn repeated_among_many(&self) -> Option<&str> {
        let few = self.few[..self.count].iter().copied();
        let mut keys: Vec<&str> = few
            .chain(self.others.iter().filter_map(Node::text))
            .collect();
        // Lengths differ more often than not, and are quicker to compare.
        keys.sort_unstable_by_key(|key| (key.len(), *key));
        let pair = keys.windows(2).find(|pair| pair[0] == pair[1]);
        Some(pair?[0])
    }
}
