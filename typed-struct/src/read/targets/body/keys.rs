//! From the keys of a map to the fields of a struct.
//!
//! Named structs, flattened ones and patches all go through [`find_field`] and [`claim_field`], and
//! give the keys that are left to [`UnknownKeys`].

use alloc::format;
use alloc::vec::Vec;
use core::mem;

use serde_core::de::{Deserializer, Visitor};

use super::fields::{AnySlots, close_field, fill_absent, note_secrets};
use super::key_order::KeyOrder;
use crate::check::problem::{Expected, Problem, SerdeError};
use crate::check::scope::MatchedKey;
use crate::check::step::Step;
use crate::check::table::{Table, flag};
use crate::error::{Error, term};
use crate::format::Format;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Map, NextKey, Pending, ValueVisitor};
use crate::read::protocol::native::MapRole;
use crate::read::protocol::reject::Rejection;
use crate::read::protocol::scalar::Scalar;
use crate::read::source::native::OuterLaxness;
use crate::read::source::yaml::MERGE_KEY;

/// Fields that have no key of their own.
pub(super) const KEYLESS: u8 = flag::UNREAD | flag::FLATTENED;

/// A field, and the key that the input has for it, as an index into `Table::keys`.
#[derive(Clone, Copy)]
pub(crate) struct FieldKey {
    pub(crate) field: usize,
    pub(super) key: usize,
}

impl FieldKey {
    /// A field under the key that it is written with.
    #[inline(always)]
    pub(super) fn own(field: usize) -> Self {
        FieldKey { field, key: field }
    }
}

/// The key of the `likely` field, unless there is no such field or it has any of `flags`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn likely_key(table: &Table, likely: usize, flags: u8) -> Option<&'static str> {
    // With slices of one length, a loop has one bounds check for all that it looks up about a field.
    let keys = &table.keys[..table.flags.len()];
    if likely < keys.len() && !table.has(likely, flags) {
        return Some(keys[likely]);
    }
    None
}

/// The field that takes the key `name`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn find_field(table: &Table, name: &str, cx: &Context<'_>) -> Option<FieldKey> {
    let key = match find_exact(table, name) {
        None if cx.settings.lax => table.find_as_typed(name, KEYLESS)?,
        found => found?,
    };
    let field = table.owner(key);
    Some(FieldKey { field, key })
}

/// Notes that a field's key has come, and says whether its value must be read. It must not if the key
/// came before, or if it is blank in pairs, where the field's default then applies.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn claim_field(
    table: &Table,
    found: FieldKey,
    matched: &mut MatchedKey,
    is_blank: impl FnOnce() -> bool,
    cx: &mut Context<'_>,
) -> Flow<bool> {
    if *matched != MatchedKey::NONE {
        return reject_repeat(table, found, cx).map(|()| false);
    }
    if cx.settings.pairs && table.has(found.field, flag::DEFAULTED) && is_blank() {
        return Ok(false);
    }
    *matched = MatchedKey::at(found.key);
    Ok(true)
}

#[cold]
#[inline(never)]
fn reject_repeat(table: &Table, found: FieldKey, cx: &mut Context<'_>) -> Flow {
    cx.reject_with(|cx| Rejection {
        serde: cx.for_serde(|| SerdeError::DuplicateField(table.keys[found.field])),
        trail: [table.step(found.field, Some(found.key))].into(),
        ..Problem::Duplicate.into()
    })?;
    cx.halt_if_full()
}

/// What to do about keys that no field takes.
#[derive(Clone, Copy)]
pub(crate) struct UnknownKeys {
    table: &'static Table,
    role: MapRole,
}

impl UnknownKeys {
    #[inline(always)]
    pub(crate) fn new(table: &'static Table, role: MapRole) -> Self {
        UnknownKeys { table, role }
    }

    /// Whether `key` is expected though no field takes it, so that no flattened field may either. It is
    /// then a tag, or a key that is only written.
    #[inline]
    pub(super) fn is_reserved(self, key: Option<&str>) -> bool {
        let extras = self.table.extras;
        key.is_some_and(|name| {
            key == self.role.tag || key == extras.tag || extras.ignored.contains(&name)
        })
    }

    #[inline]
    fn are_errors(self, cx: &Context<'_>) -> bool {
        (self.table.extras.deny_unknown || cx.settings.deny_unknown) && !self.role.is_shared
    }

    /// Counts a key that nothing took, and rejects it if it is an error. `known` adds the keys that
    /// would have been taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn meet(
        self,
        key: Scalar<'_, '_>,
        known: &dyn Fn(&mut Vec<&'static str>),
        cx: &mut Context<'_>,
    ) -> Flow {
        let name = key.name();
        if !self.is_reserved(name) {
            cx.fit.ignored += 1;
            if is_merge_key(name, cx) {
                return reject_merge_key(cx);
            }
            if self.are_errors(cx) {
                return self.reject(key, known, cx);
            }
        } else if let Some(tag) = self.role.tag.filter(|tag| name == Some(tag)) {
            return reject_second_tag(tag, cx);
        }
        Ok(())
    }

    #[cold]
    fn reject(
        self,
        key: Scalar<'_, '_>,
        known: &dyn Fn(&mut Vec<&'static str>),
        cx: &mut Context<'_>,
    ) -> Flow {
        note_secrets(self.table, cx);
        cx.reject_with(|cx| {
            let (key, mut names) = (key.spelling(), Vec::new());
            known(&mut names);
            Rejection {
                serde: cx.for_serde(|| match self.table.has_any(flag::FLATTENED) {
                    true => SerdeError::Custom(format!("unknown field `{key}`")),
                    // The table of a unit variant is that of its enum.
                    false if names.is_empty() => SerdeError::UnknownField(key.clone(), &[]),
                    false => SerdeError::UnknownField(key.clone(), self.table.listed()),
                }),
                trail: [Step::unknown_key(&key)].into(),
                ..Problem::UnknownKey(key, names).into()
            }
        })?;
        cx.halt_if_full()
    }
}

/// Whether a key is YAML's `<<`. The format does not apply it, and passing over it would lose its values.
#[inline]
pub(super) fn is_merge_key(key: Option<&str>, cx: &Context<'_>) -> bool {
    cx.settings.format == Format::Yaml && key == Some(MERGE_KEY)
}

#[cold]
fn reject_merge_key(cx: &mut Context<'_>) -> Flow {
    let message = match cx.settings.serde_shapes {
        true => "is a merge key, which `Deserialize` cannot apply; use `Reader::deserializer`",
        false => "is a merge key, whose value must be a map or a list of maps",
    };
    let problem = Problem::Other(Error::new("unknown_field", message));
    cx.reject_at(Step::unknown_key(MERGE_KEY), problem)
}

#[cold]
pub(crate) fn reject_second_tag(tag: &'static str, cx: &mut Context<'_>) -> Flow {
    cx.reject_with(|cx| Rejection {
        serde: cx.for_serde(|| SerdeError::DuplicateField(tag)),
        trail: [Step::unknown_key(tag)].into(),
        ..Problem::Duplicate.into()
    })?;
    cx.halt_if_full()
}

/// Adds the wire keys of the fields that have one.
pub(super) fn add_names(table: &Table, names: &mut Vec<&'static str>) {
    names.extend(table.without(KEYLESS).map(|field| table.keys[field]));
}

/// Finds the field for each key of a map.
pub(crate) struct KeyFinder {
    unknown: UnknownKeys,
    order: KeyOrder,
    /// The field after the last one.
    next: usize,
    /// The last key that was visited.
    last: Key,
}

impl KeyFinder {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(table: &'static Table, role: MapRole) -> Self {
        KeyFinder {
            unknown: UnknownKeys::new(table, role),
            order: KeyOrder::of(table),
            next: 0,
            last: Key::Unknown,
        }
    }

    /// Reads up to the next key that a field takes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next<'de, A: Map<'de>>(
        &mut self,
        map: &mut A,
        cx: &mut Context<'de>,
    ) -> Flow<Option<FieldKey>> {
        let found = loop {
            let guess = self.order.guess(self.next);
            let likely = likely_key(self.unknown.table, guess, KEYLESS | flag::ESCAPED);
            match map.field_key(likely, &mut *self, cx)? {
                NextKey::End => return Ok(None),
                NextKey::Likely => break FieldKey::own(guess),
                NextKey::Visited => match mem::replace(&mut self.last, Key::Unknown) {
                    Key::Of(found) => {
                        self.order.learn(self.next, found.field);
                        break found;
                    }
                    Key::Computed => {
                        map.claim(cx);
                        map.skip()?;
                    }
                    Key::Unknown => map.skip()?,
                },
            }
        };
        self.next = found.field + 1;
        Ok(Some(found))
    }
}

/// What a key other than the likely one is.
#[derive(Clone, Copy)]
enum Key {
    Of(FieldKey),
    /// It is written but never read.
    Computed,
    Unknown,
}

/// The index of a key in `Table::keys`. It is the one copy of the search, and small enough for a hot loop to call.
#[inline(never)]
fn find_exact(table: &Table, text: &str) -> Option<usize> {
    table.find(text, KEYLESS)
}

/// Deals with a key that is not text, or that [`find_exact`] did not find.
#[inline(never)]
fn search(unknown: &UnknownKeys, scalar: Scalar<'_, '_>, cx: &mut Context<'_>) -> Flow<Key> {
    let (UnknownKeys { table, role }, name) = (*unknown, scalar.name());
    let found = match (scalar, name) {
        (Scalar::Text(_) | Scalar::BorrowedText(_), _) if !cx.settings.lax => None,
        (_, Some(name)) => find_field(table, name, cx),
        (Scalar::Uint(index), _) if cx.settings.serde_shapes && !role.is_shared => {
            let field = usize::try_from(index)
                .ok()
                .and_then(|index| table.without(KEYLESS).nth(index));
            field.map(FieldKey::own)
        }
        _ => None,
    };
    if let Some(found) = found {
        return Ok(Key::Of(found));
    }
    if name.is_some_and(|name| table.extras.ignored.contains(&name)) {
        return Ok(Key::Computed);
    }
    unknown.meet(scalar, &|names| add_names(table, names), cx)?;
    Ok(Key::Unknown)
}

impl<'de> ValueVisitor<'de> for &mut KeyFinder {
    fn expected(&self) -> Expected {
        Expected::new(term::KEY, "field identifier")
    }

    #[inline]
    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_identifier(visitor)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow {
        let table = self.unknown.table;
        if let Scalar::Text(text) | Scalar::BorrowedText(text) = scalar
            && let Some(key) = find_exact(table, text)
        {
            let field = table.owner(key);
            self.last = Key::Of(FieldKey { field, key });
            return Ok(());
        }
        // A copy, so that the finder itself can stay in registers.
        let unknown = self.unknown;
        self.last = search(&unknown, scalar, cx)?;
        Ok(())
    }
}

/// Reads a value into the field that was `found`, and says whether it did. If not, the map must skip it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read_value<'de, A: Map<'de>>(
    value: &mut Pending<'_, 'de, A>,
    table: &Table,
    found: FieldKey,
    matched: &mut [MatchedKey],
    slots: &mut dyn AnySlots<'de, A>,
    cx: &mut Context<'de>,
) -> Flow<bool> {
    let key = &mut matched[found.field];
    if !claim_field(table, found, key, || value.is_blank(), cx)? {
        return Ok(false);
    }
    let (checkpoint, mut outer) = (cx.errors.checkpoint(), OuterLaxness::SAME);
    if let Pending::Native(input) = value {
        (*input, outer) = input.enter(cx);
    }
    let result = slots.fill(found.field, value, cx);
    outer.restore(cx);
    if result.is_err() || cx.errors.any_since(checkpoint) {
        close_field(result, checkpoint, table, (found.field, key), cx)?;
    }
    Ok(true)
}

/// Reads a whole map into the slots of a struct.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read_entries<'de, A: Map<'de>>(
    map: &mut A,
    table: &'static Table,
    matched: &mut [MatchedKey],
    slots: &mut dyn AnySlots<'de, A>,
    cx: &mut Context<'de>,
) -> Flow {
    let (mut finder, mut count) = (KeyFinder::new(table, map.role()), 0);
    let matched = &mut matched[..table.flags.len()];
    while let Some(found) = finder.next(map, cx)? {
        map.claim(cx);
        if !read_value(
            &mut map.pending(&mut None),
            table,
            found,
            matched,
            slots,
            cx,
        )? {
            map.skip()?;
        }
        count += 1;
    }
    // A repeated key is counted twice, and in lax mode a blank value counts as missing. Otherwise, as
    // many keys as fields prove that every slot is full.
    if count != matched.len() || cx.settings.lax || cx.errors.has_any() {
        fill_absent(
            table,
            matched,
            &mut |field, cx| slots.fill(field, &mut Pending::Absent, cx),
            cx,
        )?;
    }
    Ok(())
}
