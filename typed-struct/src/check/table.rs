//! The constant description of a struct's fields, or of an enum's variants.

use super::key_index::{self, KeyFilter, same_key};
use super::step::{Label, Step};

/// The bits of [`Table::flags`]. The derive writes the same numbers.
pub(crate) mod flag {
    /// Field or variant: no reader fills it.
    pub(crate) const UNREAD: u8 = 1;
    /// Field: a default stands in when it is absent.
    pub(crate) const DEFAULTED: u8 = 2;
    /// Field: its key must be there, whatever its type would make of an absent one.
    pub(crate) const ENFORCED: u8 = 4;
    /// Field: its keys are among those of the struct, and it has none of its own.
    pub(crate) const FLATTENED: u8 = 8;
    /// Field: no error may show its value.
    pub(crate) const SECRET: u8 = 16;
    /// Field: it is an `Option` or a `Nilable` with no default, and may be absent from a map.
    pub(crate) const OPTIONAL: u8 = 32;
    /// Field: JSON writes its key with escapes, so that it cannot be compared with the text in place.
    pub(crate) const ESCAPED: u8 = 64;

    /// Variant: its tag is the integer or boolean that its key spells.
    pub(crate) const LITERAL: u8 = 2;
    /// Variant: it is known by its content.
    pub(crate) const UNTAGGED: u8 = 4;
    /// Variant: it takes unknown tags.
    pub(crate) const OTHER: u8 = 8;
    /// Variant: it keeps the whole value that had the unknown tag.
    pub(crate) const KEEPS: u8 = 16;
}

/// What paths call the fields.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    /// Their keys.
    Keys,
    /// Their positions.
    Positions,
    /// Nothing: the one field stands for the whole.
    Hidden,
}

/// The members (fields or variants) of a declaration.
pub struct Table {
    /// The name that serde formats are told.
    pub name: &'static str,
    /// The wire key of each member, in order, followed by all other spellings.
    pub keys: &'static [&'static str],
    /// One byte for each member.
    pub flags: &'static [u8],
    /// What few declarations need.
    pub extras: &'static TableExtras,
}

/// The rest of a [`Table`].
pub struct TableExtras {
    /// The member that each of the other spellings belongs to.
    pub owners: &'static [u16],
    /// The keys that serde formats are told, where they are not all of [`Table::keys`].
    pub listed: Option<&'static [&'static str]>,
    /// What paths call the fields.
    pub naming: Naming,
    /// Whether unknown keys are errors.
    pub deny_unknown: bool,
    /// Whether a list is refused even where serde takes one for a struct, as in an untagged variant.
    pub keyed_only: bool,
    /// Whether it says `accept_case = "any"`, so that lax readers also take `First Name`.
    pub any_case: bool,
    /// Whether it is a `union`, whose variants have keys only in binary formats.
    pub is_union: bool,
    /// The key of the tag.
    pub tag: Option<&'static str>,
    /// The key beside the tag that holds a variant's data.
    pub content: Option<&'static str>,
    /// What a value of the wrong type is told was expected.
    pub expecting: Option<&'static str>,
    /// What serde's messages call it, if not [`Table::name`]: a renamed type, or `Enum::Variant`.
    pub rust_name: Option<&'static str>,
    /// Keys that are written but never read, and so are no error when they come back.
    pub ignored: &'static [&'static str],
    /// The hash table of the keys from `key_index`, where there are too many to search.
    pub index: &'static [u16],
    /// For each field with bounds, its index and the lowest and highest integer that they allow.
    pub bounds: &'static [(usize, i128, i128)],
}

impl TableExtras {
    /// That of a plain struct.
    pub const NONE: TableExtras = TableExtras {
        owners: &[],
        listed: None,
        naming: Naming::Keys,
        deny_unknown: false,
        keyed_only: false,
        any_case: false,
        is_union: false,
        tag: None,
        content: None,
        expecting: None,
        rust_name: None,
        ignored: &[],
        index: &[],
        bounds: &[],
    };
}

impl Table {
    #[inline(always)]
    pub(crate) fn has(&self, member: usize, flags: u8) -> bool {
        self.flags[member] & flags != 0
    }

    pub(crate) const fn has_any(&self, flags: u8) -> bool {
        let mut member = 0;
        while member < self.flags.len() && self.flags[member] & flags == 0 {
            member += 1;
        }
        member < self.flags.len()
    }

    pub(crate) const fn all_have(&self, flags: u8) -> bool {
        let mut member = 0;
        while member < self.flags.len() && self.flags[member] & flags != 0 {
            member += 1;
        }
        member == self.flags.len()
    }

    /// A filter for every key that it knows.
    pub(crate) const fn key_filter(&self) -> KeyFilter {
        KeyFilter::NONE.with(self.keys).with(self.extras.ignored)
    }

    /// The key of the tag, in a form that has one.
    #[inline]
    pub(crate) const fn tag(&self) -> &'static str {
        match self.extras.tag {
            Some(tag) => tag,
            None => "",
        }
    }

    /// The key of the data, in the form that has one.
    pub(crate) const fn content(&self) -> &'static str {
        match self.extras.content {
            Some(content) => content,
            None => "",
        }
    }

    pub(crate) fn rust_name(&self) -> &'static str {
        self.extras.rust_name.unwrap_or(self.name)
    }

    /// The members that have none of `flags`.
    pub(crate) fn without(&self, flags: u8) -> impl Iterator<Item = usize> + Clone {
        (0..self.flags.len()).filter(move |member| !self.has(*member, flags))
    }

    /// The member that `keys[spelling]` belongs to.
    #[inline]
    pub(crate) fn owner(&self, spelling: usize) -> usize {
        match spelling.checked_sub(self.flags.len()) {
            None => spelling,
            Some(other) => self.extras.owners[other].into(),
        }
    }

    /// The place of `key` in `keys`, among members that have none of the `hidden` flags.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(&self, key: &str, hidden: u8) -> Option<usize> {
        if !self.extras.index.is_empty() {
            return self.find_hashed(key, hidden);
        }
        // A plain loop, which a constant table unrolls into comparisons with constants.
        let mut spelling = 0;
        while spelling < self.keys.len() {
            if same_key(self.keys[spelling], key) && !self.has(self.owner(spelling), hidden) {
                return Some(spelling);
            }
            spelling += 1;
        }
        None
    }

    /// As [`find`](Self::find), for a key as people type it: with spaces around it, and under
    /// `accept_case = "any"` with any capitals and separators, as in `First Name`.
    #[inline(never)]
    pub(crate) fn find_as_typed(&self, key: &str, hidden: u8) -> Option<usize> {
        fn letters(key: &str) -> impl Iterator<Item = char> {
            let is_separator = |c: &char| c.is_whitespace() || matches!(c, '_' | '-');
            key.chars()
                .filter(move |c| !is_separator(c))
                .flat_map(char::to_lowercase)
        }
        let found = self.find(key.trim(), hidden);
        if found.is_some() || !self.extras.any_case {
            return found;
        }
        let mut alike = (0..self.keys.len()).filter(|at| {
            !self.has(self.owner(*at), hidden) && letters(self.keys[*at]).eq(letters(key))
        });
        let first = alike.next()?;
        alike
            .all(|at| self.owner(at) == self.owner(first))
            .then_some(first)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_hashed(&self, key: &str, hidden: u8) -> Option<usize> {
        key_index::find(
            self.extras.index,
            key,
            #[inline(always)]
            |at| same_key(self.keys[at], key) && !self.has(self.owner(at), hidden),
        )
    }

    /// Every spelling, with its member, of the members that have none of the `hidden` flags.
    pub(crate) fn spellings(&self, hidden: u8) -> impl Iterator<Item = (&'static str, usize)> {
        let all = self
            .keys
            .iter()
            .enumerate()
            .map(|(at, key)| (*key, self.owner(at)));
        all.filter(move |(_, member)| !self.has(*member, hidden))
    }

    #[inline]
    pub(crate) fn listed(&self) -> &'static [&'static str] {
        self.extras.listed.unwrap_or(self.keys)
    }

    /// The step into a field, under the spelling that the input used for it.
    pub(crate) fn step(&self, field: usize, spelling: Option<usize>) -> Step {
        let label = match self.extras.naming {
            _ if self.has(field, flag::FLATTENED) => Label::None,
            Naming::Hidden => Label::None,
            Naming::Keys => Label::Key(self.keys[spelling.unwrap_or(field)]),
            Naming::Positions => {
                let before = self.without(flag::UNREAD).take_while(|own| *own < field);
                Label::Position(before.count())
            }
        };
        Step::Field(field, label)
    }
}
