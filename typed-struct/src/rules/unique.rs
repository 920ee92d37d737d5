//! `unique`: no two items are equal.

use alloc::format;
use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash};

use serde_core::Serialize;

use super::description::Description;
use super::fit::items::{Collection, Entry, Items, Value, input_position};
use super::fit::prefer::Prefer;
use super::rule::single;
use super::value::fingerprint::{Hashing, fingerprint};
use crate::check::error_list::ErrorList;
use crate::error::{Error, Params};

const CODE: &str = "unique";

/// Up to this many items, comparing every pair is faster than hashing and allocates nothing.
const FEW: usize = 32;

/// The same for items that must be written to be hashed. That costs more, and only `==` finds two
/// that are equal but written differently.
const FEW_WRITTEN: usize = 512;

/// An item without `Hash`, which is hashed by the way it is written.
#[diagnostic::on_unimplemented(
    message = "`unique` cannot compare items of type `{Self}`",
    label = "the items need `PartialEq`, and either `Hash` or `Serialize`"
)]
pub trait Comparable: PartialEq + Serialize {}

#[diagnostic::do_not_recommend]
impl<T: PartialEq + Serialize> Comparable for T {}

/// The last layer of the probe.
pub struct Written<'a, C: ?Sized>(Option<&'a C>);

type Hashed<'a, C> = Prefer<Written<'a, C>>;
type Json<'a, C> = Prefer<Hashed<'a, C>>;

impl<'a, C: Collection<'a> + ?Sized> Items<'a, C> {
    /// The probe for a way to compare the items.
    #[inline(always)]
    #[must_use]
    pub fn unique(&self) -> Json<'a, C> {
        Prefer(Prefer(Written(self.0)))
    }

    /// Lists the rule.
    pub fn describe_unique(&self, list: &mut Vec<Description>) {
        let keywords = if C::Entry::KEYED {
            Params::new()
        } else {
            single("uniqueItems", true.into())
        };
        list.push(Description::new(CODE, Params::new(), keywords));
    }
}

#[cfg(feature = "json")]
impl<'a, C> Json<'a, C>
where
    C: Collection<'a, Entry: Entry<'a, Value = serde_json::Value>> + ?Sized,
{
    /// Compares as JSON Schema does, where `1` equals `1.0`.
    #[inline]
    pub fn check(&self, errors: &mut ErrorList) {
        check(
            self.0.0.0,
            FEW,
            errors,
            super::value::json::equal,
            fingerprint,
        );
    }
}

impl<'a, C: Collection<'a> + ?Sized> Hashed<'a, C>
where
    Value<'a, C>: Hash + PartialEq,
{
    /// Compares with `==` and `Hash`.
    #[inline]
    pub fn check(&self, errors: &mut ErrorList) {
        check(self.0.0, FEW, errors, PartialEq::eq, |hashing, item| {
            hashing.hash_one(item)
        });
    }
}

impl<'a, C: Collection<'a> + ?Sized> Written<'a, C> {
    /// Compares with `==` and `Serialize`.
    #[inline]
    pub fn check(&self, errors: &mut ErrorList)
    where
        Value<'a, C>: Comparable,
    {
        check(self.0, FEW_WRITTEN, errors, PartialEq::eq, fingerprint);
    }
}

#[inline]
fn check<'a, C: Collection<'a> + ?Sized>(
    collection: Option<&'a C>,
    few: usize,
    errors: &mut ErrorList,
    equal: impl Fn(&Value<'a, C>, &Value<'a, C>) -> bool,
    hash: fn(&Hashing, &Value<'a, C>) -> u64,
) {
    let Some(collection) = collection else { return };
    let entries = collection.entries();
    if entries.len() > few {
        let mut items = Vec::with_capacity(entries.len());
        for entry in entries {
            items.push(entry.value());
        }
        let hash = |hashing: &Hashing, index: usize| hash(hashing, items[index]);
        return check_many(
            items.len(),
            &hash,
            &|a, b| equal(items[a], items[b]),
            errors,
        );
    }
    for (repeat, entry) in entries.enumerate() {
        for (first, earlier) in (0..repeat).zip(collection.entries()) {
            if equal(earlier.value(), entry.value()) {
                return refuse(errors, first, repeat);
            }
        }
    }
}

/// Sorts the items by hash, so that only those that share one are compared.
fn check_many(
    len: usize,
    hash: &dyn Fn(&Hashing, usize) -> u64,
    equal: &dyn Fn(usize, usize) -> bool,
    errors: &mut ErrorList,
) {
    let hashing = Hashing::default();
    // NaNs hash alike and equal nothing, so each would be compared with all the others.
    let comparable = (0..len).filter(|&index| equal(index, index));
    let mut hashes: Vec<_> = comparable
        .map(|index| (hash(&hashing, index), index))
        .collect();
    hashes.sort_unstable();
    let repeats = hashes.chunk_by(|a, b| a.0 == b.0).filter_map(|alike| {
        alike.iter().enumerate().find_map(|(seen, &(_, repeat))| {
            let first = alike[..seen]
                .iter()
                .find(|&&(_, first)| equal(first, repeat))?;
            Some((repeat, first.1))
        })
    });
    if let Some((repeat, first)) = repeats.min() {
        refuse(errors, first, repeat);
    }
}

#[cold]
fn refuse(errors: &mut ErrorList, first: usize, repeat: usize) {
    let [first, repeat] = [first, repeat].map(|index| input_position(errors.holes(), index));
    let message = format!("must not repeat an item, but item {repeat} equals item {first}");
    errors.push(
        Error::new(CODE, message)
            .with_param("first", first)
            .with_param("repeat", repeat),
    );
}
