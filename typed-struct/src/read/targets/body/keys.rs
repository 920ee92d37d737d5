//! The loop over the keys of a struct.

use serde_core::de::{Deserializer, Visitor};

use super::fill::{Sink, fill_absent, settle};
use crate::check::error_list::{LAST, Step};
use crate::check::scope::MatchedKey;
use crate::check::table::{Table, flag, same_key};
use crate::error::{problem, term};
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Expect, Lent, Map};
use crate::read::protocol::scalar::Scalar;

/// Fields that have no key of their own.
pub(super) const KEYLESS: u8 = flag::UNREAD | flag::FLATTENED;

/// What to do about keys that nothing takes.
#[derive(Clone, Copy)]
pub(crate) struct Strays {
    /// The key of a tag that was already read.
    tag: Option<&'static str>,
    /// A key that is expected, though nothing takes it.
    allowed: Option<&'static str>,
    deny: bool,
    /// Other flattened fields see the same keys.
    shared: bool,
}

impl Strays {
    #[inline]
    pub(crate) fn of<'de, A: Map<'de>>(map: &A, table: &Table, cx: &Context<'de>) -> Self {
        Strays {
            tag: map.tag(),
            ..Strays::new(table, map.is_shared(), cx)
        }
    }

    #[inline]
    pub(crate) fn new(table: &Table, shared: bool, cx: &Context<'_>) -> Self {
        let deny = (table.extras.deny_unknown || cx.settings.deny_unknown) && !shared;
        Strays {
            tag: None,
            allowed: table.extras.tag,
            deny,
            shared,
        }
    }

    /// Whether `key` is a tag, and so not for any flattened field.
    pub(super) fn is_reserved(self, key: Option<&str>) -> bool {
        key.is_some() && (key == self.tag || key == self.allowed)
    }

    /// Counts a key that nothing took, and records it if it is an error.
    pub(crate) fn meet<'a, N: Iterator<Item = &'a str>>(
        self,
        key: Scalar<'_, '_>,
        known: impl FnOnce() -> N,
        cx: &mut Context<'_>,
    ) {
        let name = key.name();
        let error = if !self.is_reserved(name) {
            cx.tally.ignored += 1;
            if !self.deny {
                return;
            }
            problem::unknown_field(name.unwrap_or_default(), known())
        } else if name == self.tag {
            problem::duplicate()
        } else {
            return;
        };
        cx.fail_at(&Step::key(LAST, &key.spelling()), error);
    }
}

/// The wire keys of the fields that have one.
pub(super) fn names(table: &Table) -> impl Iterator<Item = &'static str> {
    table.without(KEYLESS).map(|field| table.keys[field])
}

/// Finds a key among the table's spellings.
struct Key {
    table: &'static Table,
    strays: Strays,
    /// The field after the last one. Keys mostly come in the order of the declaration.
    likely: usize,
    found: Option<usize>,
}

impl Key {
    #[inline(never)]
    fn search_text(&mut self, text: &str, cx: &mut Context<'_>) {
        let (table, field) = (self.table, self.likely);
        if field < table.flags.len()
            && same_key(text, table.keys[field])
            && !table.has(field, KEYLESS)
        {
            self.found = Some(field);
        } else {
            self.search(Scalar::Text(text), cx);
        }
    }

    fn search(&mut self, scalar: Scalar<'_, '_>, cx: &mut Context<'_>) {
        let found = match (scalar, scalar.name()) {
            (_, Some(name)) => self.table.find(name, KEYLESS),
            (Scalar::Uint(index), _) if cx.settings.serde_shapes && !self.strays.shared => {
                usize::try_from(index)
                    .ok()
                    .and_then(|index| self.table.without(KEYLESS).nth(index))
            }
            _ => None,
        };
        match found {
            Some(spelling) => self.found = Some(spelling),
            None => self.strays.meet(scalar, || names(self.table), cx),
        }
    }
}

impl<'de> Expect<'de> for &mut Key {
    fn expected(&self) -> &'static str {
        term::KEY
    }

    #[inline]
    fn request<'x, D: Deserializer<'x>, V: Visitor<'x>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_identifier(visitor)
    }

    #[inline(always)]
    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) {
        match scalar.text() {
            Some(text) => self.search_text(text, cx),
            None => self.search(scalar, cx),
        }
    }
}

/// Reads the value of `field`, whose key came as `table.keys[spelling]`.
#[inline(always)]
pub(super) fn read_value<'de, A: Map<'de>>(
    map: &mut A,
    table: &Table,
    (field, spelling): (usize, usize),
    seen: &mut [MatchedKey],
    sink: &mut dyn Sink<'de, A>,
    cx: &mut Context<'de>,
) -> Result<(), A::Error> {
    let seen = &mut seen[field];
    if *seen != MatchedKey::NO {
        refuse_repeat(table, spelling, cx);
        return skip(map, cx);
    }
    if map.is_blank() && cx.settings.pairs && table.has(field, flag::DEFAULTED) {
        return map.skip();
    }
    *seen = MatchedKey::spelt(spelling);
    let mark = cx.errors.checkpoint();
    match sink.fill(field, Some(map), cx) {
        Ok(()) if cx.errors.checkpoint() == mark => Ok(()),
        result => settle(result, mark, table, field, seen, cx),
    }
}

#[cold]
fn refuse_repeat(table: &Table, spelling: usize, cx: &mut Context<'_>) {
    cx.fail_at(
        &table.step(table.owner(spelling), Some(spelling)),
        problem::duplicate(),
    );
}

/// Passes over the value of a key that may have been an error.
pub(crate) fn skip<'de, A: Map<'de>>(map: &mut A, cx: &mut Context<'de>) -> Result<(), A::Error> {
    cx.go_on().map_err(Halted::unwind)?;
    map.skip()
}

/// Reads a whole map into the slots of a struct.
#[inline(never)]
pub(super) fn read_entries<'de, A: Map<'de>>(
    map: &mut A,
    table: &'static Table,
    seen: &mut [MatchedKey],
    sink: &mut dyn Sink<'de, A>,
    cx: &mut Context<'de>,
) -> Result<(), A::Error> {
    let (flags, keys) = (&table.flags[..seen.len()], &table.keys[..seen.len()]);
    let mut key = Key {
        table,
        strays: Strays::of(map, table, cx),
        likely: 0,
        found: None,
    };
    // A lax reader may take a key that came for absent.
    let mut in_order = !cx.settings.lax;
    loop {
        let likely = key.likely;
        match map.lend_key(&mut key, cx)? {
            Lent::End => break,
            Lent::Text(text)
                if likely < seen.len()
                    && same_key(text, keys[likely])
                    && flags[likely] & KEYLESS == 0 =>
            {
                key.likely = likely + 1;
                read_value(map, table, (likely, likely), seen, sink, cx)?;
                continue;
            }
            Lent::Text(text) => key.search_text(text, cx),
            Lent::Taken => {}
        }
        let Some(spelling) = key.found.take() else {
            skip(map, cx)?;
            continue;
        };
        let field = table.owner(spelling);
        in_order = false;
        key.likely = field + 1;
        read_value(map, table, (field, spelling), seen, sink, cx)?;
    }
    if !(in_order && key.likely == seen.len()) && seen.contains(&MatchedKey::NO) {
        fill_absent(table, seen, cx, &mut |field, cx| {
            drop(sink.fill(field, None, cx))
        });
    }
    Ok(())
}
