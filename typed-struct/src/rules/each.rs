//! `each` and `keys`: rules on the parts of a collection.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::mem;

use super::description::Description;
use super::fit::items::{Collection, Entry, Items, Map, Value, input_position};
use super::fit::peel::{Peel, peel_type};
use crate::check::error_list::{Checkpoint, ErrorList};
use crate::error::{Param, Params};

/// Hands out entries, and puts the errors found between two calls under the entry's path.
///
/// Generated code loops over this rather than pass a closure, which would be compiled once more
/// for every field. It must be run to its end, where it puts the holes back.
pub struct Walk<'a, C: Collection<'a> + ?Sized> {
    entries: Option<C::Entries>,
    last: Option<C::Entry>,
    seen: usize,
    mark: Checkpoint,
    holes: Vec<usize>,
}

/// Starts a walk.
#[inline]
pub fn walk<'a, C>(items: Items<'a, C>, errors: &mut ErrorList) -> Walk<'a, C>
where
    C: Collection<'a> + ?Sized,
{
    let (mark, holes) = (errors.checkpoint(), errors.take_holes());
    Walk {
        entries: items.0.map(C::entries),
        last: None,
        seen: 0,
        mark,
        holes,
    }
}

impl<'a, C: Collection<'a> + ?Sized> Walk<'a, C> {
    /// The next item, or the next value of a map.
    #[inline]
    pub fn value(&mut self, errors: &mut ErrorList) -> Option<&'a Value<'a, C>> {
        self.entry(errors).map(Entry::value)
    }

    /// The next key.
    #[inline]
    pub fn key(&mut self, errors: &mut ErrorList) -> Option<&'a C::Key>
    where
        C: Map<'a>,
    {
        self.entry(errors).map(C::key)
    }

    #[inline]
    fn entry(&mut self, errors: &mut ErrorList) -> Option<C::Entry> {
        if errors.any_since(self.mark) {
            locate(self.last, self.seen - 1, &self.holes, self.mark, errors);
            self.mark = errors.checkpoint();
            if errors.is_full() {
                self.entries = None;
            }
        }
        self.last = self.entries.as_mut().and_then(Iterator::next);
        self.seen += 1;
        if self.last.is_none() && !self.holes.is_empty() {
            errors.set_holes(mem::take(&mut self.holes));
        }
        self.last
    }
}

#[cold]
#[inline(never)]
fn locate<'a>(
    entry: Option<impl Entry<'a>>,
    index: usize,
    holes: &[usize],
    mark: Checkpoint,
    errors: &mut ErrorList,
) {
    match entry.and_then(Entry::key_text) {
        Some(key) => errors.under_key(mark, || key),
        None => errors.under_index(mark, input_position(holes, index)),
    }
}

impl<'a, C: Collection<'a> + ?Sized> Items<'a, C> {
    /// The probe for the type that the rules of `each` get.
    #[must_use]
    pub fn value_type(&self) -> Peel<'a, Value<'a, C>> {
        peel_type()
    }

    /// The probe for the type that the rules of `keys` get.
    #[must_use]
    pub fn key_type(&self) -> Peel<'a, C::Key>
    where
        C: Map<'a>,
    {
        peel_type()
    }

    /// Lists `each` with its inner rules.
    pub fn describe_each(&self, list: &mut Vec<Description>, inner: Vec<Description>) {
        let keyword = if C::Entry::KEYED {
            "additionalProperties"
        } else {
            "items"
        };
        list.push(Description::around(
            "each",
            keyword,
            Description::schema(&inner),
            inner,
        ));
    }

    /// Lists `keys` with its inner rules.
    pub fn describe_keys(&self, list: &mut Vec<Description>, inner: Vec<Description>) {
        let schema = for_names(&Description::schema(&inner));
        list.push(Description::around("keys", "propertyNames", schema, inner));
    }
}

/// JSON writes every key as text, so a schema for keys must list them as text.
fn for_names(schema: &Params) -> Params {
    fn convert(keyword: &str, value: &Param) -> Param {
        match (keyword, value) {
            ("enum" | "allOf", Param::List(all)) => {
                Param::List(all.iter().map(|one| convert(keyword, one)).collect())
            }
            ("enum" | "const", key) => Param::Text(key.to_string()),
            ("not" | "allOf", Param::Map(schema)) => for_names(schema).into(),
            _ => value.clone(),
        }
    }
    schema
        .iter()
        .fold(Params::new(), |names, (keyword, value)| {
            names.with(keyword.to_string(), convert(keyword, value))
        })
}
